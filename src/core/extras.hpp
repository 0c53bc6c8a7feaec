#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/error.hpp"

// What other makers' code does for Burnish where it is installed. None of it is linked, or needed to build.
namespace burnish {

struct Extra {
    std::string_view name;   // as tools/install-extras takes it
    std::string_view title;  // as its makers write it
    std::string_view job;
    std::vector<std::string_view> files;         // any one of these will do; relative to a folder of programs
    std::vector<std::string> version_arguments;  // none for a library, whose file's name tells
    std::string_view module;                     // or else a Python that has this will do
    std::string_view module_version;             // a script that prints it
    std::string_view packages;                   // the way to get it without tools/install-extras

    // Its program, library or Python: in the folder that tools/install-extras fills, beside our own program, in the
    // active conda environment or on PATH. Empty where it is not installed.
    Path find() const;

    // That, or else it fails with the way to get it.
    Path require() const;

    // Of what find() gave. This may run it. Empty if it does not tell.
    std::string version(const Path& found) const;

    // One line.
    std::string how_to_get() const;
};

std::span<const Extra> extras();

// oidn, usd, occt, ifc or blender.
const Extra& extra(std::string_view name);

}  // namespace burnish
