#include "io/models/assimp/importer/fbx_records.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <charconv>
#include <memory>

#include "core/bytes.hpp"

namespace burnish::fbx {
namespace {

constexpr std::string_view binary_signature("Kaydara FBX Binary  \0\x1a", 22);
constexpr std::uint32_t first_wide_version = 7500;  // whose offsets have 64 bits
constexpr std::size_t array_header = 12;            // count, encoding, length
constexpr int deepest_record = 100;

// Of a number, or of one in an array, whose letter is the same in lower case.
std::size_t bytes_of(char type) {
    const std::size_t found = std::string_view("bczyifld").find(char(type | 0x20));
    if (found == std::string_view::npos) fail("an FBX value is of no known type");
    return std::size_t("11124488"[found] - '0');
}

template <class Number>
Number number_in(std::string_view bytes, char type) {
    Number number = 0;
    switch (type & ~0x20) {
        case 'T':
            std::from_chars(bytes.data() + int(bytes.starts_with('+')), bytes.data() + bytes.size(), number);
            break;
        case 'B':
        case 'C': return number_at<std::int8_t>(bytes, 0);
        case 'Y': return number_at<std::int16_t>(bytes, 0);
        case 'I': return number_at<std::int32_t>(bytes, 0);
        case 'L': return Number(number_at<std::int64_t>(bytes, 0));
        default: break;
    }
    if constexpr (std::is_floating_point_v<Number>) {
        if ((type | 0x20) == 'f') return number_at<float>(bytes, 0);
        if ((type | 0x20) == 'd') return number_at<double>(bytes, 0);
    }
    return number;
}

std::string unpack_array(const Value& array) {
    constexpr std::size_t best_ratio = 1032;
    const std::size_t size = number_at<std::uint32_t>(array.bytes, 0) * bytes_of(array.type);
    const bool deflated = number_at<std::uint32_t>(array.bytes, 4) != 0;
    const std::string_view data = std::string_view(array.bytes).substr(array_header);
    if (size > data.size() * (deflated ? best_ratio : 1)) fail("an FBX array claims more than it holds");
    if (!deflated || size == 0) return std::string(data.substr(0, size));
    const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> codec(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    std::string bytes(size, '\0');
    if (!codec || libdeflate_zlib_decompress(codec.get(), data.data(), data.size(), bytes.data(), size, nullptr) !=
                      LIBDEFLATE_SUCCESS)
        fail("an FBX array is damaged");
    return bytes;
}

class BinaryReader {
public:
    explicit BinaryReader(std::string_view bytes) : bytes_(bytes) {
        big_endian_ = take(binary_signature.size() + 1).back() != 0;
        width_ = take_count(4) >= first_wide_version ? 8 : 4;
    }

    void read_children(Record& parent, std::size_t end, int depth) {
        while (at_ < end) {
            const std::size_t next = take_count(width_);
            std::size_t values = take_count(width_);
            take(width_);
            std::string name = take(take_count(1));
            if (next == 0) return;
            if (next > bytes_.size()) fail("the file is cut short");
            Record& record = parent.children.emplace_back(Record{std::move(name)});
            for (; values > 0; --values) record.values.push_back(take_value());
            if (next < at_ || next > end || depth > deepest_record) fail("the FBX record at byte {} is damaged", at_);
            record.has_block = at_ < next;
            read_children(record, next, depth + 1);
            if (at_ > next) fail("the FBX record at byte {} is damaged", next);
            at_ = next;
        }
    }

private:
    std::string take(std::size_t size) {
        if (size > bytes_.size() - at_) fail("the file is cut short");
        at_ += size;
        return std::string(bytes_.substr(at_ - size, size));
    }

    std::string take_number(std::size_t size) {
        std::string number = take(size);
        if (big_endian_) std::ranges::reverse(number);
        return number;
    }

    std::size_t take_count(std::size_t size) {
        return number_at<std::uint64_t>(take_number(size).append(8 - size, '\0'), 0);
    }

    Value take_value() {
        Value value{take(1).front()};
        if (value.type == 'S' || value.type == 'R') return {value.type, take(take_count(4))};
        const std::size_t size = bytes_of(value.type);
        if (value.type < 'a') return {value.type, take_number(size)};
        for (int i = 0; i < 3; ++i) value.bytes += take_number(4);
        value.bytes += take(number_at<std::uint32_t>(value.bytes, 8));
        if (!big_endian_) return value;
        std::string items = unpack_array(value);
        for (std::size_t i = 0; i < items.size(); i += size) std::reverse(&items[i], &items[i] + size);
        value.bytes.resize(4);
        append_numbers<std::uint32_t>(value.bytes, 0, items.size());
        return {value.type, value.bytes + items};
    }

    std::string_view bytes_;
    std::size_t at_ = 0;
    std::size_t width_ = 4;
    bool big_endian_ = false;
};

class TextReader {
public:
    explicit TextReader(std::string_view text) : text_(text), at_(text.starts_with("\xEF\xBB\xBF") ? 3 : 0) {}

    void read_children(Record& parent, int depth) {
        for (char next = peek(); next != '}'; next = peek()) {
            if (next == 0 && depth > 0) fail("the file is cut short");
            if (next == 0) return;
            if (next == '{') {
                if (parent.children.empty() || depth > deepest_record) reject();
                ++at_;
                parent.children.back().has_block = true;
                read_children(parent.children.back(), depth + 1);
                continue;
            }
            Value value = take_value();
            if (value.type == 'T' && peek() == ':') {
                ++at_;
                parent.children.push_back({std::move(value.bytes)});
            } else {
                if (parent.children.empty()) reject();
                parent.children.back().values.push_back(std::move(value));
            }
        }
        if (depth == 0) reject();
        ++at_;
    }

private:
    [[noreturn]] void reject() const { fail("line {} is not FBX", 1 + std::ranges::count(text_.substr(0, at_), '\n')); }

    // Past blanks, commas and comments; 0 at the end.
    char peek() {
        for (; at_ < text_.size(); ++at_) {
            if (text_[at_] == ';')
                at_ = std::min(text_.find_first_of("\r\n", at_), text_.size() - 1);
            else if (std::uint8_t(text_[at_]) > ' ' && text_[at_] != ',')
                return text_[at_];
        }
        return 0;
    }

    Value take_value() {
        const std::size_t start = at_;
        const char first = text_[start];
        if (first != '"' && first != '*') {
            at_ = std::min(text_.find_first_of(" \t\r\n,:;{}", start), text_.size());
            if (at_ == start) reject();
            return {'T', std::string(text_.substr(start, at_ - start))};
        }
        const std::size_t end = text_.find(first == '*' ? '}' : '"', start + 1);
        if (end == std::string_view::npos) fail("the file is cut short");
        at_ = end + 1;
        return {first == '*' ? '*' : 'S', std::string(text_.substr(start + 1, end - start - 1))};
    }

    std::string_view text_;
    std::size_t at_;
};

void write_text(const Record& parent, std::string& out) {
    for (const Record& record : parent.children) {
        if (record.omitted) continue;
        out += record.name + ": ";
        for (const Value& value : record.values) {
            if (&value != record.values.data()) out += ',';
            out += value.type == 'S'   ? '"' + value.bytes + '"'
                   : value.type == '*' ? '*' + value.bytes + '}'
                                       : value.bytes;
        }
        out += record.has_block ? " {\n" : "\n";
        write_text(record, out);
        if (record.has_block) out += "}\n";
    }
}

void write_binary(const Record& parent, std::string& out) {
    constexpr std::size_t counts_bytes = 24;  // the record's end, and the number and length of its values
    for (const Record& record : parent.children) {
        if (record.omitted) continue;
        const std::size_t start = out.size();
        out.append(counts_bytes, '\0').append(1, char(record.name.size())).append(record.name);
        const std::size_t first_value = out.size();
        for (const Value& value : record.values) {
            out += value.type;
            if (value.type == 'S' || value.type == 'R') append_numbers<std::uint32_t>(out, value.bytes.size());
            out += value.bytes;
        }
        const std::size_t values_bytes = out.size() - first_value;
        if (record.has_block) write_binary(record, out);
        std::string counts;
        append_numbers<std::uint64_t>(counts, out.size(), record.values.size(), values_bytes);
        out.replace(start, counts_bytes, counts);
    }
    out.append(counts_bytes + 1, '\0');
}

}  // namespace

double Value::number() const {
    return type < 'a' ? number_in<double>(bytes, type) : 0;
}

std::int64_t Value::whole() const {
    return type < 'a' ? number_in<std::int64_t>(bytes, type) : 0;
}

std::vector<double> Value::numbers() const {
    std::vector<double> all;
    if (type == '*') {
        constexpr std::string_view between = " \t\r\n,:";
        const std::string_view text = bytes;
        for (std::size_t at = text.find(':'); (at = text.find_first_not_of(between, at)) != std::string_view::npos;) {
            all.push_back(number_in<double>(text.substr(at), 'T'));
            at = text.find_first_of(between, at);
        }
    } else if (type >= 'a') {
        const std::string items = unpack_array(*this);
        for (std::size_t at = 0; at < items.size(); at += bytes_of(type))
            all.push_back(number_in<double>(std::string_view(items).substr(at), type));
    }
    return all;
}

const Value& Record::at(std::size_t index) const {
    static const Value none;
    return index < values.size() ? values[index] : none;
}

const Record& Record::operator[](std::string_view child) const {
    static const Record none;
    const auto found = std::ranges::find(children, child, &Record::name);
    return found == children.end() ? none : *found;
}

bool is_binary(std::string_view bytes) {
    return bytes.starts_with(binary_signature.substr(0, binary_signature.find("  ")));
}

Record parse_records(std::string_view bytes) {
    Record root;
    if (is_binary(bytes)) {
        BinaryReader(bytes).read_children(root, bytes.size(), 0);
    } else {
        TextReader(bytes).read_children(root, 0);
    }
    return root;
}

std::string write_records(const Record& root, bool binary) {
    std::string out;
    if (binary) append_numbers<std::uint32_t>(out.append(binary_signature).append(1, '\0'), first_wide_version);
    (binary ? write_binary : write_text)(root, out);
    return out;
}

}  // namespace burnish::fbx
