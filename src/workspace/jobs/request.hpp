#pragma once

#include "content/project.hpp"

namespace burnish {

// One option of the command line, a batch job or the library. Its name is a setting's, with dashes or underscores, or
// one of size, look, material, hide and set.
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

// Applies one more of a request's options to its project, and notes the last of each name in `asked`.
void add_option(Project& project, Request& asked, const Assignment& option, const LoadContext& context = {});

// Of the options that have no effect on this camera.
void warn_of_idle_options(const CameraSettings& camera, const std::vector<Assignment>& options, const Monitor& monitor);

// For options that have no order of their own: those that set several settings go first, and a look before all.
void put_broad_options_first(std::vector<Assignment>& options);

// The request's project, with some more options. All else that was asked for overrides a look among them.
Project vary_project(Project project, Request request, std::vector<Assignment> changes, const LoadContext& context);

Project open_request(const Request& request, const LoadContext& context = {});

}  // namespace burnish
