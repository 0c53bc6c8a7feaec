#include "io/models/mesh_files/ply_file.hpp"

#include <array>
#include <bit>

#include "core/bytes.hpp"
#include "core/text.hpp"

namespace burnish::ply {
namespace {

struct TypeInfo {
    std::string_view name, other_name;
    std::size_t bytes;
};

// In the order of Type.
constexpr TypeInfo types[] = {{"", "", 0},
                              {"char", "int8", 1},
                              {"uchar", "uint8", 1},
                              {"short", "int16", 2},
                              {"ushort", "uint16", 2},
                              {"int", "int32", 4},
                              {"uint", "uint32", 4},
                              {"long", "int64", 8},
                              {"ulong", "uint64", 8},
                              {"float", "float32", 4},
                              {"double", "float64", 8}};

Type parse_type(std::string_view word) {
    for (std::size_t i = 1; i < std::size(types); ++i) {
        if (word == types[i].name || word == types[i].other_name) return Type(i);
    }
    fail("'{}' is not a type of PLY property", word);
}

Encoding parse_encoding(std::string_view word) {
    if (word == "binary_little_endian") return Encoding::little_endian;
    if (word == "binary_big_endian") return Encoding::big_endian;
    if (word != "ascii") fail("'{}' is not a format of PLY", word);
    return Encoding::text;
}

Property parse_property(WordReader line) {
    Property property;
    std::string_view word = line.word();
    if (word == "list") {
        property.count_type = parse_type(line.word());
        word = line.word();
    }
    property.type = parse_type(word);
    property.name = lower_case(line.word());
    return property;
}

// Against the least that each row can take: its lists empty, and in text a digit and a space for each number.
void check_counts(const Header& header) {
    std::size_t room = header.body.size() + 1;  // the last line need not end
    for (const Element& element : header.elements) {
        std::size_t row = 0;
        for (const Property& property : element.properties) {
            const Type first = property.count_type == Type::none ? property.type : property.count_type;
            row += header.encoding == Encoding::text ? 2 : types[std::size_t(first)].bytes;
        }
        if (row * element.count > room)
            fail("'element {} {}' claims more than the file can hold", element.name, element.count);
        room -= row * element.count;
    }
}

}  // namespace

int Element::find(std::initializer_list<std::string_view> names) const {
    const auto found = std::ranges::find_first_of(properties, names, {}, &Property::name);
    return found == properties.end() ? -1 : int(found - properties.begin());
}

Header parse_header(std::string_view bytes) {
    WordReader text(bytes);
    if (!lower_case(text.word()).ends_with("ply")) fail("the file does not start with 'ply'");
    const bool cr = text.rest().starts_with('\r') && !text.rest().starts_with("\r\n");
    Header header;
    while (!text.done()) {
        const std::string_view rest = text.rest();
        WordReader line(text.line());
        const std::string_view keyword = line.word();
        if (keyword == "end_header") {
            // Where lines end in CR alone, an LF after this one is data.
            header.body = cr ? rest.substr(std::min(rest.find('\r'), rest.size() - 1) + 1) : text.rest();
            std::erase_if(header.elements, [](const Element& element) { return element.properties.empty(); });
            check_counts(header);
            return header;
        }
        if (keyword == "format") {
            header.encoding = parse_encoding(line.word());
        } else if (keyword == "element") {
            header.elements.push_back({lower_case(line.word()), whole_number(line.number())});
        } else if (keyword == "property") {
            if (header.elements.empty()) fail("a property comes before any element");
            header.elements.back().properties.push_back(parse_property(line));
        } else if (keyword == "comment" && lower_case(line.word()) == "texturefile") {
            header.textures.push_back(decode_text(std::string(trim(line.rest()))));
        }
    }
    fail("the PLY header does not end");
}

template <class T>
double RowReader::binary_number() {
    auto bytes = number_at<std::array<char, sizeof(T)>>(bytes_, 0);
    bytes_.remove_prefix(sizeof(T));
    if (encoding_ == Encoding::big_endian) std::ranges::reverse(bytes);
    return double(std::bit_cast<T>(bytes));
}

void RowReader::next_line() {
    WordReader text(bytes_);
    if (text.done()) fail("the file is cut short");
    words_ = WordReader(text.line());
    bytes_ = text.rest();
}

double RowReader::number(Type type) {
    if (encoding_ == Encoding::text) {
        if (words_.done()) next_line();
        return words_.number();
    }
    switch (type) {
        case Type::int8: return binary_number<std::int8_t>();
        case Type::uint8: return binary_number<std::uint8_t>();
        case Type::int16: return binary_number<std::int16_t>();
        case Type::uint16: return binary_number<std::uint16_t>();
        case Type::int32: return binary_number<std::int32_t>();
        case Type::uint32: return binary_number<std::uint32_t>();
        case Type::int64: return binary_number<std::int64_t>();
        case Type::uint64: return binary_number<std::uint64_t>();
        case Type::float32: return binary_number<float>();
        default: return binary_number<double>();
    }
}

void RowReader::read(const Element& element) {
    // A row of text starts a line. Some writers leave off its lists, add to its end, or go on in the next line.
    if (encoding_ == Encoding::text) next_line();
    values_.resize(element.properties.size());
    lists_.resize(element.properties.size());
    for (std::size_t i = 0; i < values_.size(); ++i) {
        const Property& property = element.properties[i];
        lists_[i].clear();
        if (property.count_type == Type::none) {
            values_[i] = number(property.type);
        } else if (encoding_ != Encoding::text || !words_.done()) {
            for (std::uint32_t left = whole_number(number(property.count_type)); left > 0; --left) {
                lists_[i].push_back(number(property.type));
            }
        }
    }
}

}  // namespace burnish::ply
