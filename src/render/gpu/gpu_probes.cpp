#include "render/gpu/gpu_probes.hpp"

#include <bit>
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

ProbeMaps upload_probes(const IrradianceVolume& volume) {
    float unit = 1e-20F;
    for (const vec4& texel : volume.texels) unit = glm::max(unit, max_component(texel) / brightest_texel);
    // llvmpipe compiles a shader again for a side that is a power of two, so such a side repeats its last cell.
    const ivec3 cells = volume.cells;
    const auto padded = [](int side) { return side == 1 ? 3 : side + int(std::has_single_bit(unsigned(side))); };
    const ivec3 size{padded(cells.x), padded(cells.y), 6 * cells.z};
    std::vector<vec4> texels;
    for (int row = 0; row < size.y * size.z; ++row) {
        const vec4* source =
            &volume.texels[std::size_t(row / size.y * cells.y + glm::min(row % size.y, cells.y - 1)) * cells.x];
        for (int x = 0; x < size.x; ++x) texels.push_back(source[glm::min(x, cells.x - 1)] / vec4(vec3(unit), 1));
    }
    const vec3 cell = volume.bounds.size() / vec3(cells);
    return {.ambient_cubes = gl::Texture({ivec2(size), gl::Format::rgba16f, gl::Shape::volume, size.z}, texels.data()),
            .block = {.corner = volume.bounds.min, .unit = unit, .size = cell * vec3(size.x, size.y, cells.z)},
            .cell_size = max_component(cell)};
}

}  // namespace

GpuProbes::GpuProbes(std::function<void()> on_update)
    : on_update_(std::move(on_update)),
      none_(upload_probes({.bounds = {vec3(0), vec3(1)}, .texels = std::vector(6, vec4(0, 0, 0, 1))})) {
    none_.cell_size = 0;
}

std::future<IrradianceVolume> GpuProbes::start(const Frame& frame, const Lighting& lighting, int casters_version,
                                               const Monitor& monitor) {
    const Settings& settings = frame.settings();
    needed_ = settings.transport.global_illumination && settings.transport.bounce && !frame.stage().bounds.empty();
    wanted_ = {
        {frame.shot.stage, frame.shot.environment, {.lighting = settings.lighting, .transport = settings.transport}},
        casters_version};
    if (needed_ && on_update_) follow(wanted_, lighting.ambient);
    if (!needed_ || on_update_ || wanted_ == traced_) return {};
    return std::async(std::launch::async, trace_irradiance_volume, wanted_.shot, lighting.ambient,
                      settings.transport.bounce_rays, monitor);
}

const ProbeMaps& GpuProbes::finish(std::future<IrradianceVolume> tracing) {
    if (tracing.valid()) {
        maps_ = upload_probes(tracing.get());
        traced_ = wanted_;
    }
    return needed_ && is_usable() ? maps_ : none_;
}

// Light that is out of date is better than none, as long as it lies on the same geometry.
bool GpuProbes::is_usable() const {
    return traced_.casters_version == wanted_.casters_version && traced_.shot.environment == wanted_.shot.environment;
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
        start_in_background(wanted, ambient);
    } else if (wanted != pending_) {
        stop_.request_stop();  // its last act is to ask for a frame, which starts the next
    }
}

void GpuProbes::start_in_background(const Subject& subject, const Image& ambient) {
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
