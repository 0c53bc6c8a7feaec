#include "io/models/obj/strict_text.hpp"

#include "io/models/formats.hpp"

namespace burnish::obj {
namespace {

constexpr std::size_t elements_in_a_run = 1 << 16;

// "1/2/" and "1/0/3" leave an index out.
void append_corner(std::string& line, std::string_view corner) {
    while (corner.ends_with('/') || corner.ends_with("/0")) corner.remove_suffix(1);
    const std::size_t zero = corner.find("/0/");
    line += ' ';
    if (zero == std::string_view::npos) {
        line += corner;
    } else {
        line.append(corner.substr(0, zero + 1)).append(corner.substr(zero + 2));
    }
}

// nan, inf, 1.#QNAN and 1.#IND, all of which tinyobjloader would read as ordinary numbers.
bool names_no_number(std::string_view text) {
    const std::string_view numbers = text.substr(0, text.find(" #"));
    return numbers.find('n') != std::string_view::npos || numbers.find('N') != std::string_view::npos;
}

}  // namespace

StrictText::StrictText(std::string_view text, const Path& file, const Monitor& monitor)
    : reader_(text), size_(text.size()), activity_("Reading " + file.filename().string()), monitor_(monitor) {}

StrictText::int_type StrictText::underflow() {
    pending_.clear();
    for (Statement statement; pending_.empty() && reader_.next(statement);) translate(statement);
    if (pending_.empty()) return traits_type::eof();
    if (reader_.line() % 100'000 == 0) monitor_.progress(activity_, 1 - float(reader_.bytes_left()) / float(size_));
    pending_ += '\n';
    setg(pending_.data(), pending_.data(), pending_.data() + pending_.size());
    return traits_type::to_int_type(pending_.front());
}

void StrictText::translate(const Statement& statement) {
    const std::string_view keyword = statement.keyword;
    if (keyword == "v" && names_no_number(statement.rest)) {
        pending_ = "v 1e300 0 0";  // beyond a float, so that its faces are dropped
    } else if (keyword == "v" || keyword == "vt" || keyword == "vn") {
        pending_.append(keyword).append(" ").append(plain_numbers(statement.rest));
    } else if (keyword == "f" || keyword == "l" || keyword == "p") {
        translate_element(statement);
    } else if (keyword == "s") {
        pending_.append("s ").append(statement.rest == "on" ? "1" : statement.rest);
    } else if (keyword == "mtllib") {
        libraries_.emplace_back(statement.rest);
    } else if (keyword == "usemtl") {
        current_.material = statement.rest;
        room_ = 0;
    } else if (keyword == "o" || keyword == "g") {
        current_.object = statement.rest;
        room_ = 0;
    }
}

void StrictText::translate_element(const Statement& statement) {
    pending_ = statement.keyword;
    std::size_t corners = 0;
    std::string_view rest = statement.rest.substr(0, statement.rest.find('#'));
    for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest), ++corners) {
        append_corner(pending_, word);
    }
    const bool is_face = statement.keyword == "f";
    if (corners < (is_face ? 3 : 1)) return pending_.clear();
    if (is_face) check_triangle_limit(triangles_ += corners - 2);

    current_.one_face = is_face && corners > UINT8_MAX;
    if (room_ == 0 || current_.one_face) {
        pending_.insert(0, fmt::format("o {}\n", runs_.size()));
        runs_.push_back(current_);
        room_ = current_.one_face ? 1 : elements_in_a_run;
    }
    --room_;
}

}  // namespace burnish::obj
