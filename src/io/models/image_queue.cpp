#include "io/models/image_queue.hpp"

#include <algorithm>
#include <atomic>

#include "core/parallel.hpp"
#include "image/codecs.hpp"
#include "io/models/references.hpp"

namespace burnish {

TextureMap ImageQueue::add_file(std::string_view reference, Slot slot) {
    const Path file = find_referenced_file(model_.parent_path(), reference, context_.monitor);
    TextureMap map = add({.name = file, .slot = slot, .is_file = true});
    map.source = file.string();
    return map;
}

TextureMap ImageQueue::add_bytes(const std::string& name, std::string_view bytes, Slot slot) {
    return add({.name = model_.string() + ", " + name, .slot = slot, .is_file = false, .bytes = bytes});
}

TextureMap ImageQueue::add(Entry entry) {
    const Path key = entry.name.lexically_normal();
    return {.image = entries_.insert({key, std::move(entry)}).first->second.image};
}

void ImageQueue::decode_entry(Entry& entry) const {
    try {
        const std::string contents = entry.is_file ? context_.read(entry.name) : std::string();
        const Encoding encoding = slot_info(entry.slot).srgb() ? Encoding::srgb : Encoding::linear;
        *entry.image = decode_texture(entry.is_file ? contents : entry.bytes, entry.name, encoding);
    } catch (const Error& error) {
        entry.failure = error.what();
    }
}

void ImageQueue::decode(std::vector<Material>& materials, const std::vector<Job>& other_jobs) {
    // Jobs are taken in order, longest first, so that the cores finish together.
    std::vector<Entry*> images;
    images.reserve(entries_.size());
    for (auto& [key, entry] : entries_) images.push_back(&entry);
    std::ranges::stable_sort(images, std::greater(), [](const Entry* entry) { return entry->bytes.size(); });

    const std::string activity = "Loading " + model_.filename().string();
    const std::size_t total = images.size() + other_jobs.size();
    std::atomic<std::size_t> started = 0;
    std::atomic<std::size_t> finished = 0;
    parallel_for(total, [&](std::size_t) {
        const std::size_t job = started++;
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
            if (map && map.image->empty()) map = {};
        }
    }
}

void ImageQueue::derive(TextureMap& map, const std::string& kind, const std::function<Image8(const Image8&)>& convert) {
    if (!map) return;
    std::shared_ptr<const Image8>& result = derived_[{map.image, kind}];
    if (!result) result = std::make_shared<const Image8>(convert(*map.image));
    map.image = result;
}

}  // namespace burnish
