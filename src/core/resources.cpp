#include "core/resources.hpp"

#include <dlfcn.h>
#include <link.h>

#include "core/files.hpp"
#include "core/process.hpp"

namespace burnish {
namespace {

// The shared library that holds this code, or else the program.
Path own_binary() {
    static const char anchor = 0;
    Dl_info info{};
    void* module = nullptr;
    dladdr1(&anchor, &info, &module, RTLD_DL_LINKMAP);
    const char* library = module != nullptr ? static_cast<const link_map*>(module)->l_name : "";
    std::error_code ignored;
    return std::filesystem::canonical(*library != '\0' ? library : "/proc/self/exe", ignored);
}

Path find_resource_folder() {
    constexpr int levels = 4;  // enough for PREFIX/lib/ARCHITECTURE and for any program in a build tree
    const Path binary_folder = own_binary().parent_path();
    Path prefix = binary_folder;
    for (int level = 0; level < levels; ++level, prefix = prefix.parent_path()) {
        if (is_folder(prefix / "share/burnish")) return prefix / "share/burnish";
    }
    return binary_folder.parent_path() / "share/burnish";
}

}  // namespace

Path resource_folder() {
    static const Path folder = find_resource_folder();
    return folder;
}

Path installation_folder() {
    return resource_folder().parent_path().parent_path();
}

Path user_data_folder() {
    const Path data = environment_variable("XDG_DATA_HOME");
    return (data.empty() ? Path(environment_variable("HOME")) / ".local/share" : data) / "burnish";
}

Path installed_font(std::string_view weight) {
    for (const char* folder : {"opentype/inter", "truetype/inter", "inter", "rsms-inter-fonts"}) {
        for (const char* extension : {"otf", "ttf"}) {
            Path file = fmt::format("/usr/share/fonts/{}/Inter-{}.{}", folder, weight, extension);
            if (path_exists(file)) return file;
        }
    }
    return {};
}

}  // namespace burnish
