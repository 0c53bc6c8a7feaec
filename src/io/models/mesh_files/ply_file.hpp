#pragma once

#include <vector>

#include "io/models/mesh_files/words.hpp"

// PLY's syntax: a header that declares tables, and then their rows.
namespace burnish::ply {

enum class Type { none, int8, uint8, int16, uint16, int32, uint32, int64, uint64, float32, float64 };
enum class Encoding { text, little_endian, big_endian };

struct Property {
    std::string name;  // in lower case
    Type type = Type::none;
    Type count_type = Type::none;  // of a list
};

struct Element {
    std::string name;
    std::size_t count = 0;  // no more than the file can hold
    std::vector<Property> properties;

    // The number of the first property that has one of the names, or -1.
    int find(std::initializer_list<std::string_view> names) const;
};

struct Header {
    Encoding encoding = Encoding::text;
    std::vector<Element> elements;
    std::vector<std::string> textures;
    std::string_view body;
};

Header parse_header(std::string_view bytes);

// Reads the body's rows in turn, and holds the last.
class RowReader {
public:
    explicit RowReader(const Header& header) : encoding_(header.encoding), bytes_(header.body) {}

    void read(const Element& element);

    double value(int property) const { return values_[property]; }
    const std::vector<double>& list(int property) const { return lists_[property]; }

private:
    void next_line();
    double number(Type type);

    template <class T>
    double binary_number();

    Encoding encoding_;
    std::string_view bytes_;
    WordReader words_{""};  // what is left of a line of text
    std::vector<double> values_;
    std::vector<std::vector<double>> lists_;
};

}  // namespace burnish::ply
