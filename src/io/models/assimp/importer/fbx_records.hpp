#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// FBX as a tree of records, in its binary or its text form. Arrays stay packed until their numbers are asked for.
namespace burnish::fbx {

struct Value {
    char type = 'S';    // the binary form's letter; in text, 'S' for a string, 'T' for any other word, '*' for an array
    std::string bytes;  // little-endian

    double number() const;  // 0 for what is none
    std::int64_t whole() const;
    std::vector<double> numbers() const;  // of an array
};

struct Record {
    std::string name;
    std::vector<Value> values;
    std::vector<Record> children;
    bool has_block = false;
    bool omitted = false;  // by write_records()

    // These give an empty one where there is none.
    const Value& at(std::size_t index) const;
    const Record& operator[](std::string_view child) const;
};

bool is_binary(std::string_view bytes);

// A record whose children are the file's. Fails with the cause.
Record parse_records(std::string_view bytes);

// `binary` must be the form that they were read from.
std::string write_records(const Record& root, bool binary);

}  // namespace burnish::fbx
