#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "core/math.hpp"

// A field describes one member of a plain struct. The command line, the scene file, its schema, the panels and the
// reference page are all driven by these descriptions.
namespace burnish {

// An enumeration's value is the int that indexes FieldInfo::choices.
using Value = std::variant<bool, int, float, vec2, vec3, dvec3, std::string>;

enum class Hint { none, color, srgb_color, logarithmic, file };  // a plain colour is linear

struct FieldInfo {
    std::string name;
    std::string help;
    double min = -std::numeric_limits<double>::infinity();  // of each component
    double max = std::numeric_limits<double>::infinity();
    Hint hint = Hint::none;
    std::vector<std::string> choices;
    Value default_value;
};

inline bool is_color(const FieldInfo& field) {
    return field.hint == Hint::color || field.hint == Hint::srgb_color;
}

inline FieldInfo choice(std::string name, std::string help, std::vector<std::string> choices) {
    return {.name = std::move(name), .help = std::move(help), .choices = std::move(choices)};
}

template <class Owner>
struct Field : FieldInfo {
    std::function<Value(const Owner&)> get;
    std::function<void(Owner&, const Value&)> set;
};

template <class Owner>
using Fields = std::vector<Field<Owner>>;

// The default is the member's initialiser.
template <class Owner, class T>
Field<Owner> field(T Owner::*member, FieldInfo info) {
    using Stored = std::conditional_t<std::is_enum_v<T>, int, T>;
    info.default_value = Stored(Owner{}.*member);
    return {std::move(info), [member](const Owner& owner) { return Value(Stored(owner.*member)); },
            [member](Owner& owner, const Value& value) { owner.*member = T(std::get<Stored>(value)); }};
}

// A field of a member that is itself a struct, as a field of its owner.
template <class Owner, class Inner>
Field<Owner> nested(Inner Owner::*member, const Field<Inner>& part, const std::string& prefix = {}) {
    FieldInfo info = static_cast<const FieldInfo&>(part);
    info.name = prefix + part.name;
    info.default_value = part.get(Owner{}.*member);
    return {std::move(info), [member, get = part.get](const Owner& owner) { return get(owner.*member); },
            [member, set = part.set](Owner& owner, const Value& value) { set(owner.*member, value); }};
}

template <class Owner, class Inner, class T>
Field<Owner> field(Inner Owner::*group, T Inner::*member, FieldInfo info) {
    return nested(group, field(member, std::move(info)));
}

// Appends all the fields of such a member, each name after `prefix`.
template <class Owner, class Inner>
void nest_fields(Fields<Owner>& fields, const std::string& prefix, Inner Owner::*member, const Fields<Inner>& inner) {
    for (const Field<Inner>& part : inner) fields.push_back(nested(member, part, prefix));
}

// As typed on a command line: on or off, a number, numbers with commas, a colour, a choice's name, or text.
// Throws UsageError for what does not parse or is out of range.
Value parse_value(const FieldInfo& field, std::string_view text);
std::string format_value(const FieldInfo& field, const Value& value);
void check_range(const FieldInfo& field, const Value& value);

[[noreturn]] void fail_unknown_field(std::string_view name, const std::vector<std::string>& names);

// Throws UsageError, with a suggestion, for an unknown name.
template <class Owner>
const Field<Owner>& find_field(const Fields<Owner>& fields, std::string_view name) {
    std::vector<std::string> names;
    for (const Field<Owner>& candidate : fields) {
        if (candidate.name == name) return candidate;
        names.push_back(candidate.name);
    }
    fail_unknown_field(name, names);
}

}  // namespace burnish
