#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"

// Paths and names as people type them, where no shell has been at work.
namespace burnish {

// Empty if there is none.
Path home_folder();

// The path as seen from `folder`, with a leading "~" as the home folder, unless a folder there has that name.
Path with_home_folder(const std::string& text, const Path& folder = {});

// Something to read, as seen from `folder`. "~" is the home folder and a backslash parts folders, unless a file has
// the very name that was typed.
Path typed_input(std::string_view text, const Path& folder = {});

// The same for something that a job file asks to write. Throws UsageError for a Windows drive.
Path typed_output(std::string_view text);

// The one of `names` that the text is in another case, unless a file has that very name. Else typed_input(), which
// leaves a bare word that names nothing as it is.
std::string typed_name_or_input(std::string_view text, const std::vector<std::string>& names, const Path& folder = {});

}  // namespace burnish
