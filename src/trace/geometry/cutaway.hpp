#pragma once

#include "trace/geometry/geometry_cache.hpp"

namespace burnish {

// A camera outside a single-sided dome, room or outline looks in through its back. What it sees would be pitch dark, so
// the light is let in by the same way.
class Cutaway {
public:
    // The stage, with any such enclosure marked. While that and the stage stay the same, so does its address.
    std::shared_ptr<const Stage> apply(const std::shared_ptr<const Stage>& stage, const Settings& settings);

private:
    std::shared_ptr<const Stage> given_;
    std::vector<std::size_t> hulls_;  // closed, and inside out
    std::vector<std::size_t> enclosures_;
    std::shared_ptr<const Stage> walls_;  // those alone, and opaque, so that real time builds nothing for the rest
    std::unique_ptr<GeometryCache> geometry_ = std::make_unique<GeometryCache>();
    std::vector<std::size_t> opened_;
    std::shared_ptr<const Stage> result_;
};

}  // namespace burnish
