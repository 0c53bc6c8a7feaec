#pragma once

#include "content/project.hpp"
#include "scene/shot.hpp"

// Cameras as matrices, and the NeRF-style transforms.json that lists them. The world is the stage plus Stage::origin.
namespace burnish {

struct PlacedCamera {
    dmat4 to_world{1};      // +X is right, +Y up, and it looks along -Z
    float fov = 35;         // vertical, in degrees
    float half_height = 0;  // orthographic where this is positive
    ivec2 size{0};
    vec2 shift{0};  // as in CameraSettings
    float pixel_aspect = 1;
};

// A camera's lens in the pixels of its picture, from the top left corner. An orthographic one's focal lengths are in
// pixels to a unit.
struct PixelLens {
    glm::dvec2 focal;
    glm::dvec2 center;
};
PixelLens pixel_lens_of(const PlacedCamera& camera);

// Throws UsageError for one that is beyond the settings' ranges.
void fit_lens(PlacedCamera& camera, const PixelLens& lens, bool orthographic);

PlacedCamera camera_of(const Shot& shot);

// Whether the matrix only moves, turns and evenly scales, so that a camera can follow it.
bool is_camera_pose(const dmat4& matrix);

// It becomes the scene's last camera, on a node of its own.
void add_camera(Project& project, const PlacedCamera& camera);

// Views that cover a band of the sphere evenly.
struct ViewSpread {
    int count = 0;
    int seed = 0;
    vec2 elevations{0, 75};
};

inline FieldInfo elevations_field() {
    return {.name = "elevations", .min = -90, .max = 90, .default_value = vec2()};
}

// As CameraSettings::orbit.
vec2 spread_orbit(const ViewSpread& spread, int view);

// `usual_size` is for cameras that state none. Warns of what a pinhole cannot follow.
std::vector<PlacedCamera> read_transforms(const Path& file, ivec2 usual_size, const LoadContext& context = {});

struct PictureCamera {
    PlacedCamera camera;
    Path picture;
};
void write_transforms(const Path& file, const std::vector<PictureCamera>& pictures);

}  // namespace burnish
