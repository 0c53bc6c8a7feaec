#pragma once

#include <compare>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "gl/shader_inputs.hpp"

namespace burnish::gl {

// Shader texts by name, which are found before the embedded ones.
using ShaderTexts = std::map<std::string, std::string>;

// One program: which files, specialised how.
struct ProgramSpec {
    std::string fragment;
    std::string vertex = "common/fullscreen.vert";
    std::map<std::string, std::string> defines;
    ShaderTexts files;
    std::string geometry;  // most have none

    ProgramSpec& define(MacroName name, std::string value) {
        defines[std::string(name.text)] = std::move(value);
        return *this;
    }

    ProgramSpec& define(MacroName name, int value) { return define(name, std::to_string(value)); }

    // An undefined switch is off, so shaders test it with #ifdef.
    ProgramSpec& define_if(bool on, MacroName name) { return on ? define(name, 1) : *this; }

    auto operator<=>(const ProgramSpec&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the implied 0
};

// A program does not compile or link.
struct ShaderError : Error {
    using Error::Error;
};

struct ShaderSource {
    std::string text;
    std::vector<std::string> files;  // by the numbers in its #line directives
};

// Expands #include "FILE", and #include NAME where the spec defines NAME as a file. A file is pasted once, where it is
// first named, whatever #if stands around it. VERTEX_STAGE is defined in a .vert file. Comments are left out, as some
// drivers refuse any byte that is not ASCII.
ShaderSource assemble_shader(const std::string& file, const ProgramSpec& spec);

// Rewrites a driver's log so that its places read FILE:LINE.
std::string name_places(const std::string& log, const ShaderSource& source);

// Renames what a user's file declares, if an embedded shader declares the same name and it is not in `kept`. So our
// shaders can gain names without breaking their files.
std::string avoid_embedded_names(std::string_view text, const std::set<std::string, std::less<>>& kept);

}  // namespace burnish::gl
