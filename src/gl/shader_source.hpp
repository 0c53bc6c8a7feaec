#pragma once

#include <map>
#include <string>
#include <vector>

namespace burnish::gl {

// One program: which files, specialised how.
struct ProgramSpec {
    std::string fragment;
    std::map<std::string, std::string> defines;
    std::string vertex = "lib/fullscreen.vert";
    std::map<std::string, std::string> files;  // texts by name, found before the embedded ones

    // An undefined switch is off, so shaders test it with #ifdef.
    ProgramSpec& define_if(bool on, const std::string& name) {
        if (on) defines[name] = "1";
        return *this;
    }

    auto operator<=>(const ProgramSpec&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the implied 0
};

struct ShaderSource {
    std::string text;
    std::vector<std::string> files;  // by the numbers in its #line directives
};

// Expands #include "FILE", and #include NAME where the spec defines NAME as a file. A file is pasted once, where it is
// first named, whatever #if stands around it. VERTEX_STAGE is defined in a .vert file.
ShaderSource assemble_shader(const std::string& file, const ProgramSpec& spec);

// Rewrites a driver's log so that its places read FILE:LINE.
std::string name_places(const std::string& log, const ShaderSource& source);

}  // namespace burnish::gl
