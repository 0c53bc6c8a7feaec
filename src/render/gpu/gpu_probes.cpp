#include "render/gpu/gpu_probes.hpp"

#include <condition_variable>

#include "core/parallel.hpp"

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

ProbeMaps upload_probes(IrradianceVolume volume) {
    float unit = 1e-20F;
    for (const vec4& texel : volume.texels) unit = glm::max(unit, max_component(texel) / brightest_texel);
    for (vec4& texel : volume.texels) texel /= vec4(vec3(unit), 1);
    return {
        .ambient_cubes = gl::Texture({ivec2(volume.cells), gl::Format::rgba16f, gl::Shape::volume, 6 * volume.cells.z},
                                     volume.texels.data()),
        .block = {.corner = volume.bounds.min, .unit = unit, .size = volume.bounds.size()},
        .cell_size = max_component(volume.bounds.size() / vec3(volume.cells))};
}

}  // namespace

const ProbeMaps& GpuProbes::update(const Frame& frame, const Lighting& lighting, int casters_version,
                                   const Monitor& monitor, const std::function<void()>& meanwhile) {
    const Settings& settings = frame.settings();
    const bool needed =
        settings.transport.global_illumination && settings.transport.bounce && !frame.stage().bounds.empty();
    const Subject wanted{
        {frame.shot.stage, frame.shot.environment, {.lighting = settings.lighting, .transport = settings.transport}},
        casters_version};
    if (needed && !on_update_ && wanted != traced_) {
        const auto trace = [&] {
            return trace_irradiance_volume(wanted.shot, lighting.ambient, settings.transport.bounce_rays, monitor);
        };
        maps_ = upload_probes(run_beside(trace, meanwhile));
        traced_ = wanted;
        return maps_;
    }
    if (needed && on_update_) follow(wanted, lighting.ambient);
    meanwhile();
    // Light that is out of date is better than none, as long as it lies on the same geometry.
    const bool usable =
        traced_.casters_version == casters_version && traced_.shot.environment == wanted.shot.environment;
    return needed && usable ? maps_ : none_;
}

// Takes what the background has traced, and sets it to what is wanted now.
void GpuProbes::follow(const Subject& wanted, const Image& ambient) {
    if (result_.valid() && result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        try {
            maps_ = upload_probes(result_.get());
            traced_ = std::exchange(pending_, {});
        } catch (const Cancelled&) {
            pending_ = {};
        }
    }
    if (wanted == traced_) return;
    if (!result_.valid()) {
        start(wanted, ambient);
    } else if (wanted != pending_) {
        stop_.request_stop();  // its last act is to ask for a frame, which starts the next
    }
}

void GpuProbes::start(const Subject& subject, const Image& ambient) {
    pending_ = subject;
    stop_ = {};
    std::packaged_task<IrradianceVolume()> trace([shot = subject.shot, ambient, stop = stop_.get_token()] {
        wait_to_settle(stop);
        return trace_irradiance_volume(shot, ambient, shot.settings.transport.bounce_rays, {.stop = stop});
    });
    result_ = trace.get_future();
    worker_ = std::async(std::launch::async, [trace = std::move(trace), notify = on_update_]() mutable {
        trace();
        notify();
    });
}

}  // namespace burnish
