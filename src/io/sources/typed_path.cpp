#include "io/sources/typed_path.hpp"

#include <algorithm>

#include "core/files.hpp"
#include "core/process.hpp"
#include "core/text.hpp"
#include "io/sources/sources.hpp"

namespace burnish {
namespace {

std::string with_slashes(std::string_view text) {
    std::string portable(text);
    std::ranges::replace(portable, '\\', '/');
    return portable;
}

}  // namespace

Path home_folder() {
    return environment_variable("HOME");
}

Path with_home_folder(const std::string& text, const Path& folder) {
    const bool from_home =
        (text == "~" || text.starts_with("~/")) && !home_folder().empty() && !is_folder(folder / "~");
    return from_home ? Path(home_folder().string() + text.substr(1)) : folder / text;
}

Path typed_input(std::string_view text, const Path& folder) {
    if (text.find_first_of("~\\") == std::string_view::npos || source_exists(folder / text)) return folder / text;
    const Path portable = with_home_folder(with_slashes(text), folder);
    return source_exists(portable) ? portable : with_home_folder(std::string(text), folder);
}

Path typed_output(std::string_view text) {
    if (text.size() > 2 && text.substr(1, 2) == ":\\") {
        fail_usage("'{}' is on a Windows drive; give a path such as out/a.png, ~/a.png or /tmp/a.png", text);
    }
    return path_exists(text) ? Path(text) : with_home_folder(with_slashes(text));
}

std::string typed_name_or_input(std::string_view text, const std::vector<std::string>& names, const Path& folder) {
    if (text.empty() || std::ranges::count(names, text) > 0) return std::string(text);
    const Path path = typed_input(text, folder);
    if (source_exists(path)) return path.string();
    const auto name = std::ranges::find(names, lower_case(text), lower_case);
    if (name != names.end()) return *name;
    // A preset that is misspelt, or not installed here, is better reported as a name.
    return text.find_first_of("./") == std::string_view::npos ? std::string(text) : path.string();
}

}  // namespace burnish
