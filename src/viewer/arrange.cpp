#include "viewer/arrange.hpp"

#include <algorithm>

#include "content/builtin.hpp"
#include "io/models/geometry.hpp"
#include "scene/staging/subject.hpp"
#include "viewer/selection.hpp"
#include "viewer/viewport/camera.hpp"

namespace burnish {
namespace {

constexpr float shape_radius = 0.3F;  // these two are in radii of the subject
constexpr float floor_radius = 2;

bool stands_within(const Stage& stage, const Viewpoint& view) {
    return encloses(stage.bounds, {view.position, view.position});
}

// From the middle of one box to that of another on its right, with a gap, along the level axis that is nearest to it.
vec3 step_aside(const Viewpoint& view, const Bounds& first, const Bounds& second) {
    const int axis = std::abs(view.axes[0].x) >= std::abs(view.axes[0].z) ? 0 : 2;
    vec3 step(0);
    step[axis] = std::copysign(0.55F * (first.size()[axis] + second.size()[axis]), view.axes[0][axis]);
    return step;
}

// Moves a new node along the stage's axes, and then steps back if it is out of the picture.
void settle(Project& project, const Stage& stage, int node, dvec3 step) {
    Settings& settings = project.settings;
    const int parent = project.scene.nodes[node].parent;
    const glm::dmat3 to_stage(parent < 0 ? upright_rotation(settings.pose.up) : dmat4(stage.nodes[parent]));
    if (glm::determinant(to_stage) != 0)
        project.scene.nodes[node].transform.translation += glm::inverse(to_stage) * step;
    if (settings.camera.index >= 0 || stands_within(stage, find_viewpoint(stage, settings))) return;

    pin_camera(settings, stage);
    const Stage after = stage_scene(project.scene, settings.pose);
    const std::optional<vec2> uv =
        project_point(find_viewpoint(after, settings), bounds_of(project.scene, after, {node}).center(),
                      float(settings.picture.width) / float(settings.picture.height));
    if (uv && glm::clamp(*uv, 0.1F, 0.9F) == *uv) return;
    frame_scene(settings, after);
    pin_camera(settings, after);
}

}  // namespace

int add_in_view(Project& project, const Stage& stage, const std::string& input, const Scene& model) {
    const UpAxis up = project.settings.pose.up;
    const int node = add_input(project, input, model);
    if (stage.radius == 0) return node;

    // A built-in shape has +Y up, whatever the model has.
    const bool is_shape = std::ranges::count(shape_names(), input) > 0;
    const Stage alone = stage_scene(model, {.up = is_shape ? UpAxis::y : up});
    const bool is_floor = is_shape && alone.bounds.size().y == 0;
    const Viewpoint view = find_viewpoint(stage, project.settings);
    const bool indoors = stands_within(stage, view);
    float scale = 1;
    if (is_shape && alone.radius > 0) {
        scale = (is_floor ? floor_radius : indoors ? square(shape_radius) : shape_radius) * stage.radius / alone.radius;
        project.scene.nodes[node].transform =
            decompose_matrix(glm::transpose(upright_rotation(up)) * dmat4(mat3(scale)));
    }
    const Bounds box{scale * alone.bounds.min, scale * alone.bounds.max};
    vec3 place = stage.bounds.center();
    if (!is_floor)
        place =
            indoors ? view.position - 0.5F * stage.radius * view.axes[2] : place + step_aside(view, stage.bounds, box);
    place.y = stage.bounds.min.y + 0.5F * box.size().y;
    settle(project, stage, node, stage.origin + dvec3(place - box.center()) - double(scale) * alone.origin);
    return node;
}

int duplicate_in_view(Project& project, const Stage& stage, int node) {
    const Bounds box = bounds_of(project.scene, stage, {node});
    const int copy = add_copy(project, node);
    settle(project, stage, copy, step_aside(find_viewpoint(stage, project.settings), box, box));
    return copy;
}

}  // namespace burnish
