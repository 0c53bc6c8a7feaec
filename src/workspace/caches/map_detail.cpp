#include "workspace/caches/map_detail.hpp"

#include <algorithm>
#include <vector>

#include "image/mips.hpp"
#include "workspace/caches/texel_density.hpp"
#include "workspace/render_method.hpp"

namespace burnish {
namespace {

struct WantedImage {
    std::shared_ptr<const Image8> loaded;
    int halvings = 0;
};

std::map<std::shared_ptr<const FullImage>, WantedImage> wanted_images(const Shot& shot) {
    // Paths are not bound to the camera's pixels: a lens or a curved mirror may magnify anything.
    const bool traced = render_method(shot.settings) != RenderMethod::rasterise;
    std::vector<bool> worn(shot.stage->materials.size());
    for (const Instance& instance : shot.stage->instances) worn[instance.material] = true;

    std::map<std::shared_ptr<const FullImage>, WantedImage> wanted;
    for (int material = 0; material < std::ssize(worn); ++material) {
        for (const TextureMap& map : shot.stage->materials[material].maps) {
            if (!map.full || !worn[material]) continue;
            const int level = traced || !map.mipmaps ? 0 : finest_level_shown(shot, material, map);
            WantedImage& image = wanted.try_emplace(map.full, WantedImage{map.image, level}).first->second;
            image.halvings = std::min(image.halvings, level);
        }
    }
    return wanted;
}

}  // namespace

std::shared_ptr<const Stage> MapDetail::sharpen(const Shot& shot, const Monitor& monitor) {
    const auto wanted = wanted_images(shot);
    std::erase_if(images_, [&](const auto& entry) { return !wanted.contains(entry.first); });

    std::vector<std::shared_ptr<const FullImage>> too_small;
    for (const auto& [full, image] : wanted) {
        const Image8& held = *images_.try_emplace(full, image.loaded).first->second;
        const ivec2 size = halved_size(full->size, image.halvings);
        if (held.width < size.x || held.height < size.y) too_small.push_back(full);
    }
    if (!too_small.empty()) given_ = sharpened_ = nullptr;
    parallel_in_order(too_small.size(), most_large_decodings, [&](std::size_t i) {
        monitor.progress("Decoding maps", float(i) / float(too_small.size()));
        const std::shared_ptr<const FullImage>& full = too_small[i];
        try {
            images_.at(full) = std::make_shared<const Image8>(full->decode(wanted.at(full).halvings));
        } catch (const Error& error) {
            monitor.warn("{}; the texture stays smaller than the picture could show", error.what());
        }
    });

    if (shot.stage == given_) return sharpened_;
    given_ = sharpened_ = shot.stage;
    const auto is_as_loaded = [&](const auto& entry) { return entry.second == wanted.at(entry.first).loaded; };
    if (std::ranges::all_of(images_, is_as_loaded)) return sharpened_;
    const auto stage = std::make_shared<Stage>(*shot.stage);
    for (Material& material : stage->materials) {
        for (TextureMap& map : material.maps) {
            if (const auto found = images_.find(map.full); found != images_.end()) map.image = found->second;
        }
    }
    return sharpened_ = stage;
}

}  // namespace burnish
