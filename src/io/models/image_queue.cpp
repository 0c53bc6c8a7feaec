#include "io/models/image_queue.hpp"

#include <algorithm>
#include <atomic>

#include "core/parallel.hpp"
#include "image/mips.hpp"
#include "io/models/references.hpp"

namespace burnish {
namespace {

// Files past this much are read again when they are needed: forty large PNGs are a gigabyte before any is decoded.
constexpr std::size_t most_file_bytes_held = std::size_t{128} << 20;

}  // namespace

TextureMap ImageQueue::add_file(std::string_view reference, Slot slot) {
    const Path file = find_referenced_file(model_.parent_path(), reference, context_.monitor);
    TextureMap map = add({.name = file, .slot = slot});
    map.source = file.string();
    return map;
}

TextureMap ImageQueue::add_file_or_tiles(std::string_view reference, Slot slot) {
    references_.emplace(reference);
    TextureMap map = add_file(reference, slot);
    entries_.at(Path(map.source).lexically_normal()).tiles = parse_udim_name(reference);
    return map;
}

TextureMap ImageQueue::add_bytes(const std::string& name, std::string_view bytes, Slot slot) {
    return add({.name = model_.string() + ", " + name, .slot = slot, .bytes = bytes});
}

TextureMap ImageQueue::add(Entry entry) {
    const Path key = entry.name.lexically_normal();
    const Entry& kept = entries_.insert({key, std::move(entry)}).first->second;
    entry_of_image_[kept.image.get()] = &kept;
    return {.image = kept.image};
}

// A model that does has a material for each tile, or files that are merely numbered.
bool ImageQueue::names_later_tile(const UdimName& tiles) const {
    return std::ranges::any_of(tiles.later_tiles(),
                               [&](const std::string& name) { return references_.contains(name); });
}

EncodedImage ImageQueue::open(const Entry& entry) const {
    if (entry.bytes) return EncodedImage::of_bytes(entry.name, *entry.bytes, entry.slot);
    if (entry.tiles && !(entry.tiles->guessed && names_later_tile(*entry.tiles))) {
        return EncodedImage::of_tiles(model_.parent_path(), *entry.tiles, entry.slot, context_);
    }
    return EncodedImage::of_file(entry.name, entry.slot, context_);
}

std::vector<ImageQueue::Entry*> ImageQueue::open_all() {
    std::vector<Entry*> images;
    images.reserve(entries_.size());
    for (auto& [key, entry] : entries_) images.push_back(&entry);
    std::atomic<std::size_t> held = 0;
    parallel_in_order(images.size(), most_large_decodings, [&](std::size_t i) {
        context_.monitor.progress("Loading " + model_.filename().string(), 0);
        Entry& entry = *images[i];
        try {
            entry.encoded = std::make_shared<EncodedImage>(open(entry));
            if ((held += entry.encoded->owned_bytes()) > most_file_bytes_held) entry.encoded->forget_files();
        } catch (const Error& error) {
            entry.failure = error.what();
        }
    });
    std::erase_if(images, [](const Entry* entry) { return !entry->encoded; });
    return images;
}

void ImageQueue::fit_budget(const std::vector<Entry*>& images) const {
    std::vector<ivec2> sizes;
    sizes.reserve(images.size());
    for (const Entry* entry : images) sizes.push_back(entry->encoded->size());
    const MapBudget& budget = context_.map_budget;
    const std::vector<int> halvings = halvings_to_fit(sizes, budget.bytes);
    std::vector<const Entry*> reduced;
    for (std::size_t i = 0; i < images.size(); ++i) {
        images[i]->halvings = halvings[i];
        if (halvings[i] > 0) reduced.push_back(images[i]);
    }
    if (reduced.empty() || !budget.is_final) return;
    const ivec2 from = reduced[0]->encoded->size();
    const ivec2 to = halved_size(from, reduced[0]->halvings);
    context_.monitor.warn("{}: to fit the texture budget of {} MB, {} is reduced from {}x{} to {}x{}{}",
                          model_.string(), budget.bytes >> 20, reduced[0]->name.filename().string(), from.x, from.y,
                          to.x, to.y,
                          reduced.size() > 1 ? fmt::format(", and {} more likewise", reduced.size() - 1) : "");
}

void ImageQueue::decode_entry(Entry& entry) const {
    try {
        DecodedTexture texture = entry.encoded->decode(entry.halvings, context_.monitor);
        *entry.image = std::move(texture.image);
        entry.uv_transform = entry.encoded->uv_transform();
        if (entry.halvings > 0) {
            const auto decode = [encoded = entry.encoded](int halvings) { return encoded->decode(halvings).image; };
            entry.full = std::make_shared<const FullImage>(FullImage{entry.encoded->size(), decode});
        }
        const bool may_be_height = entry.slot == Slot::normal && (texture.deep || entry.encoded->tile_count() > 1);
        if (entry.full || may_be_height) {
            entry.encoded->own_bytes();
        } else {
            entry.encoded.reset();
        }
    } catch (const Error& error) {
        entry.failure = error.what();
    }
}

void ImageQueue::decode(std::vector<Material>& materials, const std::vector<Job>& other_jobs) {
    // Jobs are taken in order, longest first, so that the cores finish together.
    std::vector<Entry*> images = open_all();
    std::ranges::stable_sort(images, std::greater(), [](const Entry* entry) { return entry->encoded->size().x; });
    fit_budget(images);
    const bool heavy = std::ranges::any_of(images, [](const Entry* entry) { return entry->halvings > 0; });

    const std::string activity = "Loading " + model_.filename().string();
    const std::size_t total = images.size() + other_jobs.size();
    std::atomic<std::size_t> finished = 0;
    parallel_in_order(total, heavy ? most_large_decodings : total, [&](std::size_t job) {
        if (job < images.size()) {
            decode_entry(*images[job]);
        } else {
            other_jobs[job - images.size()]();
        }
        context_.monitor.progress(activity, float(++finished) / float(total));
    });

    for (const auto& [key, entry] : entries_) {
        if (!entry.failure.empty()) context_.monitor.warn("{}; the texture is left out", entry.failure);
    }
    for (Material& material : materials) {
        for (TextureMap& map : material.maps) {
            if (map && map.image->empty()) leave_out_map(material, Slot(&map - material.maps.data()));
            const auto found = entry_of_image_.find(map.image.get());
            if (found == entry_of_image_.end()) continue;
            map.full = found->second->full;
            if (found->second->uv_transform != mat3(1)) map.wrap_u = map.wrap_v = Wrap::repeat;  // see udim_grid()
            map.transform = found->second->uv_transform * map.transform;
        }
    }
}

void ImageQueue::derive(TextureMap& map, const std::string& kind, const std::function<Image8(const Image8&)>& convert) {
    if (!map) return;
    TextureMap& result = derived_[{map.image, kind}];
    if (!result) {
        result.image = std::make_shared<const Image8>(convert(*map.image));
        const auto decode = [convert, full = map.full](int halvings) { return convert(full->decode(halvings)); };
        if (map.full) result.full = std::make_shared<const FullImage>(FullImage{map.full->size, decode});
    }
    map.image = result.image;
    map.full = result.full;
}

void ImageQueue::derive_normals(TextureMap& map) {
    const Entry& entry = *entry_of_image_.at(map.image.get());
    if (!entry.encoded) return derive(map, "normals", [](const Image8& heights) { return height_to_normals(heights); });

    TextureMap& result = derived_[{map.image, "normals"}];
    if (!result) {
        const auto decode = [encoded = entry.encoded](int halvings) { return encoded->decode_as_height(halvings); };
        result.image = std::make_shared<const Image8>(decode(entry.halvings));
        if (map.full) result.full = std::make_shared<const FullImage>(FullImage{map.full->size, decode});
    }
    map.image = result.image;
    map.full = result.full;
}

}  // namespace burnish
