#include "scene/settings/field.hpp"

#include <algorithm>
#include <charconv>

#include "core/error.hpp"
#include "core/text.hpp"
#include "image/color.hpp"
#include "scene/settings/typed_values.hpp"

namespace burnish {
namespace {

[[noreturn]] void reject_value(const FieldInfo& field, std::string_view text, const std::string& expected) {
    throw UsageError(fmt::format("{}: '{}' is not {}", field.name, text, expected));
}

// "1,000" is a thousand to some and one to others, so it is left to be refused.
std::string with_decimal_point(std::string_view typed) {
    std::string text(typed);
    const std::size_t comma = text.find(',');
    if (comma == std::string::npos || comma == 0 || comma + 1 == text.size()) return text;
    const bool may_group_thousands = text.size() - comma == 4 && text.find_first_of("123456789") < comma;
    if (!may_group_thousands) text[comma] = '.';
    return text;
}

template <class Number>
bool parse_number(std::string_view typed, Number& number) {
    typed = trim(typed);
    if (typed.starts_with('+')) typed.remove_prefix(1);
    const std::string text = with_decimal_point(typed);
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size();
}

int parse_choice(const FieldInfo& field, std::string_view text) {
    const auto found = std::ranges::find(field.choices, lower_case(trim(text)));
    if (found != field.choices.end()) return int(found - field.choices.begin());
    std::string names;
    for (const std::string& name : field.choices) names += (names.empty() ? "" : ", ") + name;
    reject_value(field, text, "one of " + names + suggestion(text, field.choices));
}

bool parse_switch(const FieldInfo& field, std::string_view text) {
    const std::string word = lower_case(trim(text));
    if (word == "on" || word == "true" || word == "yes" || word == "1") return true;
    if (word == "off" || word == "false" || word == "no" || word == "0") return false;
    reject_value(field, text, "on or off");
}

template <class T>
T parse_as(const FieldInfo& field, std::string_view text) {
    T value{};
    if constexpr (std::is_same_v<T, std::string>) {
        value = text;
    } else if constexpr (std::is_same_v<T, bool>) {
        value = parse_switch(field, text);
    } else if constexpr (std::is_arithmetic_v<T>) {
        if (!parse_number(text, value))
            reject_value(field, text, std::is_integral_v<T> ? "a whole number" : "a number, such as 1.5 or 1000");
    } else {
        const auto parts = split_numbers(text);
        bool parsed = int(parts.size()) == T::length();
        for (int i = 0; parsed && i < T::length(); ++i) parsed = parse_number(parts[i], value[i]);
        if (!parsed && is_color(field)) reject_value(field, text, fmt::format("a colour: {}", color_forms));
        if (!parsed) reject_value(field, text, fmt::format("{} numbers with commas between", T::length()));
    }
    return value;
}

template <class T>
std::string format_as(const T& value) {
    if constexpr (std::is_same_v<T, bool>) {
        return value ? "on" : "off";
    } else if constexpr (requires { value.x; }) {
        std::string text = format_as(value.x);
        for (int i = 1; i < T::length(); ++i) text += "," + format_as(value[i]);
        return text;
    } else {
        return fmt::format("{}", value);
    }
}

template <class T>
bool in_range(const FieldInfo& field, const T& value) {
    if constexpr (requires { value.x; }) {
        bool within = true;
        for (int i = 0; i < T::length(); ++i) within = within && in_range(field, value[i]);
        return within;
    } else if constexpr (std::is_floating_point_v<T>) {
        return std::isfinite(value) && value >= T(field.min) && value <= T(field.max);
    } else if constexpr (std::is_same_v<T, int>) {
        if (!field.choices.empty()) return value >= 0 && value < int(field.choices.size());
        return value >= field.min && value <= field.max;
    } else {
        return true;
    }
}

}  // namespace

Value parse_value(const FieldInfo& field, std::string_view text) {
    if (!field.choices.empty()) return parse_choice(field, text);
    if (const std::optional<vec3> color = is_color(field) ? parse_web_color(text, field.max) : std::nullopt) {
        return field.hint == Hint::srgb_color ? *color : glm::min(srgb_to_linear(*color), 1.0F);
    }
    Value value = std::visit([&]<class T>(const T&) { return Value(parse_as<T>(field, text)); }, field.default_value);
    check_range(field, value);
    return value;
}

std::string format_value(const FieldInfo& field, const Value& value) {
    if (!field.choices.empty()) return field.choices.at(std::get<int>(value));
    return std::visit([](const auto& held) { return format_as(held); }, value);
}

void check_range(const FieldInfo& field, const Value& value) {
    if (std::visit([&](const auto& held) { return in_range(field, held); }, value)) return;
    std::string range = std::isfinite(field.min) ? fmt::format("between {} and {}", field.min, field.max) : "finite";
    if (is_color(field)) range += fmt::format("; a colour is {}", color_forms);
    reject_value(field, std::visit([](const auto& held) { return format_as(held); }, value), range);
}

void fail_unknown_field(std::string_view name, const std::vector<std::string>& names) {
    throw UsageError(fmt::format("there is no setting '{}'{}", name, suggestion(name, names)));
}

}  // namespace burnish
