// Its layer would bring in both renderers.
#include "workspace/jobs/cameras.cpp"

#include "fuzz/memory_file.hpp"

// A camera that parses has a pose, a lens and some pixels.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace burnish;
    try {
        for (const PlacedCamera& camera : read_transforms(memory_file(data, size), ivec2(64, 48))) {
            const float sum = camera.fov + camera.half_height + camera.shift.x + camera.shift.y + camera.pixel_aspect;
            if (!is_camera_pose(camera.to_world) || !std::isfinite(sum) || camera.size.x < 1 || camera.size.y < 1)
                std::abort();
        }
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
