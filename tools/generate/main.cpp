#include <algorithm>
#include <cstdio>

#include "assets.hpp"
#include "core/text.hpp"

namespace burnish::generate {
namespace {

// With no names, all of them.
void write_assets(const Path& resources, std::vector<std::string> wanted) {
    std::vector<Asset> assets;
    std::vector<std::string> names;
    for (const auto& kind : {panorama_assets(), texture_set_assets(), prop_assets()}) {
        assets.insert(assets.end(), kind.begin(), kind.end());
    }
    names.reserve(assets.size());
    for (const Asset& asset : assets) names.push_back(asset.name);

    if (wanted.empty()) wanted = names;
    for (const std::string& name : wanted) {
        const auto asset = std::ranges::find(assets, name, &Asset::name);
        if (asset == assets.end()) fail("there is no asset '{}'{}", name, suggestion(name, names));
        fmt::print(stderr, "{}\n", name);
        asset->write(resources);
    }
}

}  // namespace
}  // namespace burnish::generate

int main(int argc, char** argv) {
    if (argc < 2 || argv[1][0] == '-') {
        std::fputs("usage: generate FOLDER [ASSET...]\n", stderr);
        return 2;
    }
    try {
        burnish::generate::write_assets(argv[1], {argv + 2, argv + argc});
    } catch (const std::exception& error) {
        std::fprintf(stderr, "generate: %s\n", error.what());
        return 1;
    }
}
