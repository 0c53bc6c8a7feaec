#include "render/gpu/gpu_probes.hpp"

#include <condition_variable>

namespace burnish {
namespace {

// While something is being dragged, each trace would be out of date before it was done.
constexpr std::chrono::milliseconds settling_time{150};

Settings bounce_settings(const Settings& s) {
    return {.lighting = {.rotation = s.lighting.rotation,
                         .intensity = s.lighting.intensity,
                         .key_lights = s.lighting.key_lights},
            .transport = {.shadows = s.transport.shadows,
                          .bounce_rays = s.transport.bounce_rays,
                          .reflections = s.transport.reflections,
                          .ground = s.transport.ground}};
}

void wait_to_settle(const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, stop, settling_time, [] { return false; });
    if (stop.stop_requested()) throw Cancelled();
}

gl::Texture upload_mirror_maps(const std::vector<ReflectionProbe>& maps, float scale) {
    if (maps.empty()) return {};
    std::vector<vec4> texels;
    for (const ReflectionProbe& map : maps) {
        for (const vec4 texel : map.seen.texels)
            texels.push_back(glm::min(texel / vec4(vec3(scale), 1), gl::largest_half));
        texels.insert(texels.end(), map.nearness.texels.begin(), map.nearness.texels.end());
    }
    // An octahedral map under 8 texels wide shows its seams.
    const ivec2 size = maps.front().seen.size();
    gl::Texture texture({size, GL_RGBA16F, GL_TEXTURE_2D_ARRAY, 2 * int(maps.size()), gl::count_levels(size / 8)},
                        texels.data());
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    return texture;
}

}  // namespace

void GpuProbes::update(const Frame& frame, const Lighting& lighting, int casters_version) {
    const Settings& settings = frame.settings();
    usable_ = false;
    if (!settings.transport.ao || !settings.transport.bounce || frame.stage().bounds.empty()) return;

    const Subject wanted{{frame.shot.stage, frame.shot.environment, bounce_settings(settings)}, casters_version};
    if (result_.valid() && result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        try {
            adopt(result_.get(), std::exchange(pending_, {}));
        } catch (const Cancelled&) {
            pending_ = {};
        }
    }
    if (wanted != traced_) {
        if (!on_update_) {
            adopt(trace_irradiance_volume(wanted.shot, lighting.ambient, settings.transport.bounce_rays), wanted);
        } else if (!result_.valid()) {
            start(wanted, lighting.ambient);
        } else if (wanted != pending_) {
            stop_.request_stop();  // its last act is to ask for a frame, which starts the next
        }
    }
    // Light that is out of date is better than none, as long as it lies on the same geometry.
    usable_ = traced_.casters_version == casters_version && traced_.shot.environment == wanted.shot.environment;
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

void GpuProbes::adopt(IrradianceVolume volume, Subject subject) {
    // Half floats hold the light as a share of the brightest.
    scale_ = 1e-20F;
    for (const vec4& texel : volume.texels) scale_ = glm::max(scale_, max_component(texel) / 1024);
    for (vec4& texel : volume.texels) texel /= vec4(vec3(scale_), 1);
    texture_ = gl::Texture({ivec2(volume.cells), GL_RGBA16F, GL_TEXTURE_3D, 6 * volume.cells.z}, volume.texels.data());
    mirror_maps_ = upload_mirror_maps(volume.mirrors, scale_);
    mirrors_.clear();
    for (const ReflectionProbe& map : volume.mirrors) mirrors_.push_back(map.bounds);
    bounds_ = volume.bounds;
    cell_size_ = max_component(bounds_.size() / vec3(volume.cells));
    traced_ = std::move(subject);
}

void GpuProbes::bind(const gl::Program& program) const {
    program.set("bounce_volume", texture_).set("bounce_min", bounds_.min).set("bounce_size", bounds_.size());
    program.set("bounce_scale", scale_).set("mirror_maps", mirror_maps_);
}

}  // namespace burnish
