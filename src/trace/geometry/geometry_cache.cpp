#include "trace/geometry/geometry_cache.hpp"

#include "trace/geometry/geometry.hpp"

namespace burnish {

struct GeometryCache::Built {
    std::shared_ptr<const Stage> stage;
    Geometry geometry;

    // Lights and cameras make no difference. The bounds give lines and points their width.
    bool serves(const Stage& other) const {
        return &other == stage.get() || (other.instances == stage->instances && other.materials == stage->materials &&
                                         other.bounds == stage->bounds);
    }
};

std::shared_ptr<const Geometry> GeometryCache::get(const std::shared_ptr<const Stage>& stage) {
    const std::lock_guard lock(mutex_);
    if (!built_ || !built_->serves(*stage)) {
        built_.reset();  // first, so that there are never two
        built_ = std::make_shared<const Built>(Built{stage, Geometry(*stage, build_)});
    }
    return {built_, &built_->geometry};
}

}  // namespace burnish
