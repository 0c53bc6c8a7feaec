#pragma once

#include "probes/final_gather.hpp"
#include "trace/geometry/geometry_cache.hpp"

namespace burnish {

// All that the traced light depends on.
struct LightRequest {
    Shot shot;  // with only the settings that matter
    LightSources sources;
    Viewpoint viewpoint;
    ivec2 size{0};  // of the picture

    bool operator==(const LightRequest&) const = default;
};

struct TracedLight {
    std::shared_ptr<const IrradianceVolume> volume;
    std::shared_ptr<const Gather> ground;  // null where there is none
    Gather view;
};

// Traces the light that the rasteriser cannot find for itself, and keeps what the next view can use again.
class LightTracer {
public:
    TracedLight trace(const LightRequest& request, const Monitor& monitor = {});

private:
    GeometryCache geometries_{BvhBuild::quick};
    Shot shot_;
    LightSources sources_;
    std::optional<Emitters> emitters_;
    std::optional<vec3> eye_;
    TracedLight kept_;
};

}  // namespace burnish
