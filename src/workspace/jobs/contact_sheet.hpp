#pragma once

#include "workspace/workspace.hpp"

namespace burnish {

// One option, and the values that it takes from picture to picture.
struct SheetAxis {
    std::string option;
    std::vector<std::string> values;
};

// OPTION=A,B,C, with semicolons instead where the values hold commas. "all" stands for every preset or choice.
SheetAxis parse_sheet_axis(const std::string& text);

// With the scene's variants in place of "all".
std::vector<SheetAxis> expand_variants(std::vector<SheetAxis> axes, const Scene& scene);

// Labelled pictures of the size of the project, which the request opened. One axis wraps into rows; of two, the first
// runs across and the second down. `file` is where the sheet will go.
Image8 render_contact_sheet(Workspace& workspace, const Project& project, const Request& request,
                            const std::vector<SheetAxis>& axes, int columns = 0, const Path& file = {});

}  // namespace burnish
