#include "io/models/imported.hpp"

#include "io/models/welding.hpp"

namespace burnish {
namespace {

template <class T>
std::vector<std::shared_ptr<const T>> share_each(std::vector<T> values) {
    std::vector<std::shared_ptr<const T>> shared;
    shared.reserve(values.size());
    for (T& value : values) shared.push_back(std::make_shared<const T>(std::move(value)));
    return shared;
}

// Vertex colours multiply the base colour, so they stand in for one that is missing.
void whiten_under_colors(Imported& imported) {
    for (const Node& node : imported.nodes) {
        for (const Part& part : node.parts) {
            std::optional<vec3>& diffuse = imported.materials.at(part.material).values.diffuse;
            if (!diffuse && !imported.meshes.at(part.mesh).colors.empty()) diffuse = vec3(1);
        }
    }
}

}  // namespace

Scene finish_import(Imported imported, const Path& file, const LoadContext& context) {
    for (const std::string& warning : imported.warnings) context.monitor.warn("{}: {}", file.string(), warning);
    whiten_under_colors(imported);

    Scene scene;
    scene.nodes = std::move(imported.nodes);
    scene.nodes.front().name = file.stem().string();
    scene.lights = std::move(imported.lights);
    scene.cameras = std::move(imported.cameras);
    scene.skins = share_each(std::move(imported.skins));
    scene.animations = share_each(std::move(imported.animations));

    std::vector<ImageQueue::Job> jobs;
    scene.meshes.resize(imported.meshes.size());
    for (std::size_t i = 0; i < imported.meshes.size(); ++i) {
        jobs.emplace_back(
            [&, i] { scene.meshes[i] = std::make_shared<Mesh>(weld_mesh(std::move(imported.meshes[i]))); });
    }
    ImageQueue images(file, context);
    scene.materials = convert_classic_materials(imported.materials, imported.images, images, jobs);
    return scene;
}

}  // namespace burnish
