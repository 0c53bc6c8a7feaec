#include "core/resources.hpp"

#include <dlfcn.h>
#include <link.h>
#include <tbb/version.h>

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

Path conda_prefix() {
    // Any of our libraries would do. $CONDA_PREFIX would not: it may be unset, or name another environment.
    Dl_info info{};
    if (dladdr(reinterpret_cast<void*>(&TBB_runtime_version), &info) == 0) return {};
    std::error_code ignored;
    const Path prefix = std::filesystem::canonical(Path(info.dli_fname).parent_path(), ignored).parent_path();
    return is_folder(prefix / "conda-meta") ? prefix : Path();
}

Path installed_font(std::string_view weight) {
    std::vector<Path> folders;
    if (const Path prefix = conda_prefix(); !prefix.empty()) folders.push_back(prefix / "fonts");
    for (const char* folder : {"opentype/inter", "truetype/inter", "inter", "rsms-inter-fonts"}) {
        folders.push_back(Path("/usr/share/fonts") / folder);
    }
    for (const Path& folder : folders) {
        for (const char* extension : {"otf", "ttf"}) {
            Path file = folder / fmt::format("Inter-{}.{}", weight, extension);
            if (path_exists(file)) return file;
        }
    }
    return {};
}

}  // namespace burnish
