#pragma once

#include "scene/scene.hpp"
#include "scene/settings/settings.hpp"

namespace burnish {

// Names an instance from one stage of a scene to the next.
struct InstanceId {
    int node;
    int part;

    auto operator<=>(const InstanceId&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the implied 0
};

struct Instance {
    std::shared_ptr<const Mesh> mesh;  // already skinned and morphed
    mat4 transform{1};                 // from the mesh's positions to the stage. Set it by place()
    mat3 normal_matrix{1};             // the same for its normals, though not at unit length
    bool mirrored = false;             // the transform reverses the triangles' winding
    Bounds bounds;                     // on the stage
    int material = 0;
    int node = -1;
    int part = 0;
    int light = -1;         // the glowing shape of this light of the Scene: only the camera sees it
    int precedence = 0;     // of two surfaces in one plane, that with the higher is seen
    bool cut_away = false;  // see Cutaway

    void place(const mat4& to_stage);

    // It then casts no shadow, and is in no reflection.
    bool is_camera_only() const { return light >= 0 || cut_away || mesh->topology != Topology::triangles; }
    InstanceId id() const { return {node, light >= 0 ? light : part}; }
    bool operator==(const Instance&) const = default;
};

// A scene in one pose, flattened: what both the rasteriser and the path tracer draw. +Y is up, and positions are
// relative to `origin`, so that floats suffice however far away the model was built.
struct Stage {
    dvec3 origin{0};
    std::vector<Instance> instances;  // the visible ones
    std::vector<Material> materials;  // the scene's, then those of the lights' shapes
    // The enabled ones, placed on the stage, with unit directions. A point or spot light's radius is that of its bulb,
    // within which nothing shades it.
    std::vector<Light> lights;
    std::vector<Camera> cameras;
    std::vector<mat4> nodes;  // from each node's space to the stage

    // These four measure the subject, which is everything unless PoseSettings::frame_subject finds it to be less.
    Bounds bounds;              // tight, and without the lights' shapes; the ground lies at bounds.min.y
    float radius = 0;           // of the sphere about bounds.center() that holds the same
    float cylinder_radius = 0;  // the radius of the upright cylinder that does
    std::vector<vec3> outline;  // its OuterPoints
    Bounds whole;               // the subject with its surroundings

    std::vector<std::string> guesses;  // what the user should be told of

    bool is_all_subject() const { return glm::all(glm::lessThanEqual(whole.size(), bounds.size())); }
};

// The ground's shadows fade out between these distances from the middle of the stage, in units of bounds.radius().
constexpr vec2 ground_fade{1.5F, 3};

// Turns the model's world so that the given axis is +Y.
dmat4 upright_rotation(UpAxis up);

Stage stage_scene(const Scene& scene, const PoseSettings& pose);

// Stages again only when the scene or its pose has changed, so that a stage's address says whether it is new.
class StageCache {
public:
    // With an `extent`, the stage takes its measures: see with_extent().
    std::shared_ptr<const Stage> get(const Scene& scene, const PoseSettings& pose,
                                     const std::shared_ptr<const Stage>& extent = nullptr);

private:
    Scene scene_;
    PoseSettings pose_;
    std::shared_ptr<const Stage> extent_;
    std::shared_ptr<const Stage> stage_;
};

}  // namespace burnish
