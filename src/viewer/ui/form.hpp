#pragma once

#include "scene/settings/field.hpp"

// Rows of controls made from the fields' own declarations: the type picks the control, and the range and the help
// come with it.
namespace burnish {

struct RowStyle {
    const char* label = nullptr;  // the field's name, if not given
    vec2 range{0};                // for dragging, if narrower than what may be typed
    float step = 0;               // of a number with no range, for each pixel dragged
};

// Gives whether the user changed the value. Text is shown but not edited.
bool edit_field(const FieldInfo& field, Value& value, const RowStyle& style = {});

// For what has no declaration of its own.
template <class T>
bool edit_value(const FieldInfo& field, T& edited, const RowStyle& style = {}) {
    Value value = edited;
    const bool changed = edit_field(field, value, style);
    edited = std::get<T>(value);
    return changed;
}

// A choice's name as the panels spell it.
std::string choice_title(const std::string& choice);

template <class Owner>
struct Form {
    const Fields<Owner>& fields;
    Owner& owner;

    bool operator()(std::string_view name, const RowStyle& style = {}) const {
        const Field<Owner>& edited = find_field(fields, name);
        Value value = edited.get(owner);
        const bool changed = edit_field(edited, value, style);
        if (changed) edited.set(owner, value);
        return changed;
    }
};

}  // namespace burnish
