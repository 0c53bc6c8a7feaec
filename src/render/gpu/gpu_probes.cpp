#include "render/gpu/gpu_probes.hpp"

#include <condition_variable>

namespace burnish {
namespace {

// While something is being dragged, each trace would be out of date before it was done.
constexpr std::chrono::milliseconds settling_time{150};

// Half floats hold the light in units that put the brightest texel here, which leaves room above and digits below.
constexpr float brightest_texel = 1024;

void wait_to_settle(const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, stop, settling_time, [] { return false; });
    if (stop.stop_requested()) throw Cancelled();
}

LightSources light_sources(const Lighting& lighting, const LightList& lights) {
    LightSources sources{lighting.ambient, lights.all};
    // In the order of their maps.
    for (const ShadowLight& caster : lights.casters)
        (caster.soft ? sources.broad : sources.sharp).push_back(caster.light);
    return sources;
}

ProbeMaps::GatherMaps upload_gather(const Gather& gather, float unit) {
    std::vector<vec4> texels = gather.ambient.texels;
    for (vec4& texel : texels) texel *= vec4(vec3(1 / unit), 1);
    const ivec2 size = gather.ambient.size();
    const int layers = int(gather.shadows.size());
    ProbeMaps::GatherMaps maps{gl::Texture({size}, texels.data()),
                               gl::Texture({size, gl::Format::rgba8, gl::Shape::array, glm::max(layers, 1)})};
    for (int layer = 0; layer < layers; ++layer) maps.shadows.write(gather.shadows[layer], 0, layer);
    return maps;
}

// Where a point of the stage falls among the texels of a lattice that spans a picture of `pixels`.
void aim_at_lattice(uniforms::IrradianceVolume& block, const mat4& stage_to_clip, vec2 pixels, vec2 places,
                    vec2 corner) {
    const mat4 rows = glm::transpose(stage_to_clip);
    const vec2 half = 0.5F * places;
    block.stage_to_lattice = {half.x * rows[0] + (half.x - corner.x) * rows[3],
                              half.y * rows[1] + (half.y - corner.y) * rows[3], rows[3]};
    block.lattice_spacing = pixels.y / places.y;
}

ProbeMaps upload_probes(const TracedLight& traced) {
    constexpr int side = IrradianceVolume::side;
    const Image open({3, 3}, {0, 0, 0, 1});
    const Gather nothing{open, {}, open};
    const Gather& view = traced.view.ambient.empty() ? nothing : traced.view;
    std::vector<vec4> texels = traced.volume->texels;
    float unit = 1e-20F;
    for (const std::vector<vec4>* some : {&traced.volume->texels, &view.ambient.texels}) {
        for (const vec4& texel : *some) unit = glm::max(unit, max_component(glm::abs(texel)) / brightest_texel);
    }
    for (vec4& texel : texels) texel /= vec4(vec3(unit), 1);
    gl::Texture occlusion({view.ambient.size(), gl::Format::r8});
    occlusion.write(Image8(view.ambient.size(), Rgba8(255)));
    return {gl::Texture({ivec2(side), gl::Format::rgba16f, gl::Shape::volume, 6 * side}, texels.data()),
            upload_gather(traced.ground ? *traced.ground : nothing, unit),
            upload_gather(view, unit),
            gl::Texture({.size = view.geometry.size(), .format = gl::Format::rgba32f, .filter = gl::Filter::nearest},
                        view.geometry.texels.data()),
            std::move(occlusion),
            view.corner,
            view.whole,
            {.center = traced.volume->center,
             .unit = unit,
             .half_size = traced.volume->half_size,
             .detail_radius = 2 * traced.volume->cell_size(),
             .effort = view.effort}};
}

}  // namespace

GpuProbes::GpuProbes(std::function<void()> on_update)
    : on_update_(std::move(on_update)), none_(upload_probes({std::make_shared<const IrradianceVolume>()})) {}

std::future<TracedLight> GpuProbes::start(const Frame& frame, const Lighting& lighting, const LightList& lights,
                                          int casters_version, const Monitor& monitor) {
    const Settings& settings = frame.settings();
    needed_ = settings.transport.global_illumination && settings.transport.bounce && !frame.stage().bounds.empty();
    if (!needed_) {
        stop_.request_stop();  // a slow device drops the effects to orbit, and needs its cores for that
        return {};
    }
    const Shot shot{
        frame.shot.stage, frame.shot.environment, {.lighting = settings.lighting, .transport = settings.transport}};
    wanted_ = {{shot, light_sources(lighting, lights), frame.viewpoint, frame.camera.picture_size}, casters_version};
    if (on_update_) follow();
    if (on_update_ || wanted_ == traced_) return {};
    return std::async(std::launch::async, &LightTracer::trace, &tracer_, wanted_.request, monitor);
}

const ProbeMaps& GpuProbes::finish(const Frame& frame, std::future<TracedLight> tracing) {
    if (tracing.valid()) {
        maps_ = upload_probes(tracing.get());
        traced_ = wanted_;
    }
    // The screen need only find what is finer than the irradiance volume; with none, it must reach further.
    none_.block.detail_radius = 0.2F * frame.stage().radius;
    ProbeMaps& maps = needed_ && is_usable() ? maps_ : none_;

    const LightRequest& have = traced_.request;
    const LightRequest& want = wanted_.request;
    const bool has_shadows = &maps == &maps_ && have.sources.broad == want.sources.broad;
    maps.has_view = has_shadows && have.sources.sharp == want.sources.sharp && have.viewpoint == want.viewpoint &&
                    have.size == want.size;
    if (maps.has_view) {
        aim_at_lattice(maps.block, frame.stage_to_picture, want.size, maps.view_places, maps.view_corner);
    } else {
        aim_at_lattice(maps.block, frame.camera.stage_to_clip, frame.size(), half_size(frame), vec2(0));
    }
    maps.block.gathered_shadows = has_shadows ? int(have.sources.broad.size()) : 0;
    maps.block.ground_half_size = ground_half_size(frame.stage());
    return maps;
}

// Light that is out of date is better than none, as long as it lies on the same geometry.
bool GpuProbes::is_usable() const {
    const Shot& have = traced_.request.shot;
    const Shot& want = wanted_.request.shot;
    return traced_.casters_version == wanted_.casters_version && have.environment == want.environment &&
           (have.settings.transport.ground || !want.settings.transport.ground);
}

// Takes what the background has traced, and sets it to what is wanted now.
void GpuProbes::follow() {
    if (result_.valid() && result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        try {
            maps_ = upload_probes(result_.get());
            traced_ = std::exchange(pending_, {});
        } catch (const Cancelled&) {
            pending_ = {};
        }
    }
    if (wanted_ == traced_) return;
    if (!result_.valid()) {
        start_in_background();
    } else if (wanted_ != pending_) {
        stop_.request_stop();  // its last act is to ask for a frame, which starts the next
    }
}

void GpuProbes::start_in_background() {
    pending_ = wanted_;
    stop_ = {};
    std::packaged_task<TracedLight()> trace([this, request = wanted_.request, stop = stop_.get_token()] {
        wait_to_settle(stop);
        return tracer_.trace(request, {.stop = stop});
    });
    result_ = trace.get_future();
    worker_ = std::async(std::launch::async, [trace = std::move(trace), notify = on_update_]() mutable {
        trace();
        notify();
    });
}

}  // namespace burnish
