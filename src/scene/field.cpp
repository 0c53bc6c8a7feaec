#include "scene/field.hpp"

#include <algorithm>
#include <charconv>

#include "core/error.hpp"
#include "core/text.hpp"

namespace burnish {
namespace {

[[noreturn]] void reject_value(const FieldInfo& field, std::string_view text, const std::string& expected) {
    throw UsageError(fmt::format("{}: '{}' is not {}", field.name, text, expected));
}

template <class Number>
bool parse_number(std::string_view text, Number& number) {
    text = trim(text);
    if (text.starts_with('+')) text.remove_prefix(1);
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
    if (word == "on" || word == "true" || word == "1") return true;
    if (word == "off" || word == "false" || word == "0") return false;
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
            reject_value(field, text, std::is_integral_v<T> ? "a whole number" : "a number");
    } else {
        const auto parts = split(text, ',');
        bool parsed = int(parts.size()) == T::length();
        for (int i = 0; parsed && i < T::length(); ++i) parsed = parse_number(parts[i], value[i]);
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
    reject_value(field, std::visit([](const auto& held) { return format_as(held); }, value),
                 std::isfinite(field.min) ? fmt::format("between {} and {}", field.min, field.max) : "finite");
}

void fail_unknown_field(std::string_view name, const std::vector<std::string>& names) {
    throw UsageError(fmt::format("there is no setting '{}'{}", name, suggestion(name, names)));
}

}  // namespace burnish
