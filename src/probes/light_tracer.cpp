#include "probes/light_tracer.hpp"

#include "scene/staging/subject.hpp"

namespace burnish {

TracedLight LightTracer::trace(const LightRequest& request, const Monitor& monitor) {
    const Stage& stage = *request.shot.stage;
    const TransportSettings& settings = request.shot.settings.transport;
    const vec3 position = request.viewpoint.position;
    const auto eye = encloses(stage.bounds, {position, position}) ? std::optional(position) : std::nullopt;
    if (request.shot.stage != shot_.stage) emitters_.reset();
    if (request.shot != shot_ || request.sources != sources_) kept_ = {};
    if (std::exchange(eye_, eye) != eye) kept_.volume.reset();
    shot_ = request.shot;
    sources_ = request.sources;
    if (!emitters_) emitters_.emplace(stage);

    const std::shared_ptr<const Geometry> geometry = geometries_.get(shot_.stage);
    const LightSampler light(shot_, sources_, *geometry, *emitters_);
    const int rays = settings.bounce_rays;
    if (!kept_.volume)
        kept_.volume = std::make_shared<const IrradianceVolume>(trace_irradiance_volume(light, eye, rays / 4, monitor));
    if (!kept_.ground && settings.ground)
        kept_.ground = std::make_shared<const Gather>(gather_ground(light, rays / 4, monitor));
    return {kept_.volume, kept_.ground,
            gather_view(light, *kept_.volume, request.viewpoint, request.size, rays / 8 * 3, monitor)};
}

}  // namespace burnish
