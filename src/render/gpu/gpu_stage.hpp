#pragma once

#include <algorithm>

#include "core/monitor.hpp"
#include "render/bvh/ray_materials.hpp"
#include "render/frame.hpp"
#include "render/gpu/gpu_material.hpp"
#include "render/gpu/gpu_mesh.hpp"

namespace burnish {

// How much of a material a pass needs. The less, the more instances share a program and a draw call.
enum class MaterialPart { coverage, lobe, whole };

// Which instances a pass draws, and from where.
struct Selection {
    mat4 stage_to_clip;
    float resolution = 0;  // from detail_resolution()
    MaterialPart part = MaterialPart::whole;
    std::function<bool(const Instance&, const Material&)> wanted;
};

// How many of the errors that a simpler mesh may make span a viewport of this height; 0 draws everything whole.
inline float detail_resolution(const Settings& settings, int height) {
    return settings.raster.lod ? float(height) / settings.raster.lod_error : 0;
}

// What the camera's passes draw, all at the same level of detail.
inline Selection camera_selection(const Frame& frame, std::function<bool(const Instance&, const Material&)> wanted,
                                  MaterialPart part = MaterialPart::whole) {
    return {frame.camera.stage_to_clip, detail_resolution(frame.settings(), frame.size().y), part, std::move(wanted)};
}

inline gl::ProgramSpec mesh_program(std::string fragment) {
    return {std::move(fragment), "surface/mesh.vert"};
}

// How a pass turns a selection into pixels.
struct Technique {
    gl::ProgramSpec program;                       // each kind of material adds its own macros
    std::function<void(const gl::Program&)> bind;  // if anything but the camera and the material is needed
    bool cull = true;                              // the back faces of single-sided materials
    bool far_first = false;
    // Starts the program in place of Programs::use(), for a pass that has more to add for the material.
    std::function<const gl::Program&(const gl::ProgramSpec&, const Material&)> use;
};

// A stage's meshes and materials on the GPU, and the one loop that draws them: culled, simplified, sorted, instanced.
class GpuStage {
public:
    // Keeps whatever the new stage shares with the last.
    void update(const std::shared_ptr<const Stage>& stage, const Monitor& monitor);
    // Does now what the first draw with each map would.
    void upload_maps() { images_.upload_all(); }

    // Changes only when something that casts shadows does.
    int casters_version() const { return casters_version_; }

    void draw(const Frame& frame, const Selection& selection, const Technique& technique);

    // Calls visit(spec, material) for each program that such a draw would start, in order.
    void for_each_program(const Selection& selection, const gl::ProgramSpec& spec,
                          const std::function<void(const gl::ProgramSpec&, const Material&)>& visit);

private:
    // A material as one kind of pass sees it, on meshes with the same attributes.
    struct GpuMaterial {
        Material material;
        MaterialPlan plan;
        int variant = 0;  // materials with the same one share a program
        int index = 0;    // of the stage's material, unless several share this
    };
    struct Drawable {
        GpuMesh* mesh;
        std::array<int, 3> parts;  // its GpuMaterial for each MaterialPart
        bool textured;

        int material(MaterialPart part) const { return parts[std::size_t(part)]; }
    };
    struct Casters {
        // With the number of its coverage, and whether it is textured, which bears on its level of detail.
        std::vector<std::tuple<std::shared_ptr<const Mesh>, mat4, int, bool>> instances;
        std::vector<Material> coverages;

        bool operator==(const Casters&) const = default;
    };
    struct Batch;

    void plan_materials(const Stage& stage, const Monitor& monitor);
    void note_casters(const Stage& stage);

    std::vector<Batch> make_batches(const Selection& selection, bool far_first);

    std::shared_ptr<const Stage> stage_;
    std::map<const Mesh*, GpuMesh> meshes_;
    GpuImages images_;
    std::vector<GpuMaterial> materials_;
    std::vector<Drawable> drawables_;  // one for each instance
    gl::Buffer instance_rows_;

    Casters casters_;
    int casters_version_ = 0;
};

inline bool shows_material(const Stage& stage, bool (*test)(const Material&)) {
    return std::ranges::any_of(stage.instances, [&](const Instance& i) { return test(stage.materials[i.material]); });
}

// Whether it dims a shadow by a factor. A blended surface hides a light too, where it is all but opaque.
inline bool casts_tint(const Material& material) {
    return blends_over_surfaces(material) ||
           (material.transmission > 0 && !material.map(Slot::transmission) && material.metallic < 0.5F);
}

inline bool casts_shadow(const Instance& instance, const Material& material) {
    return !instance.is_camera_only() && (!casts_tint(material) || material.transmission == 0);
}

}  // namespace burnish
