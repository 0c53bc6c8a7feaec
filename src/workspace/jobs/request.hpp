#pragma once

#include "content/project.hpp"

namespace burnish {

// One option of the command line, a batch job or the library. Its name is a setting's, with dashes or underscores, or
// one of size, look, material and set.
struct Assignment {
    std::string name;
    std::string value;

    bool operator==(const Assignment&) const = default;
};

// What to open, and what to change in it, in order.
struct Request {
    std::vector<std::string> inputs;
    std::vector<Assignment> options;
};

// Throws UsageError for a value that is wrong whatever the input, and Error for one that this input lacks.
void apply_option(Project& project, const Assignment& option, const LoadContext& context = {});

// The default settings under the request's options. It opens nothing, so it finds usage errors at once.
Settings preview_settings(const Request& request);

bool sets_size(const Request& request);

// Empty if no input is one.
Path scene_file_of(const Request& request);

// An option's name in lower case with underscores, and a setting's with dashes.
std::string setting_name(std::string option);
std::string option_name(std::string setting);

Project open_request(const Request& request, const LoadContext& context = {});

}  // namespace burnish
