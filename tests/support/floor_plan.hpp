#pragma once

#include "support/render.hpp"

namespace burnish {

constexpr int plan_size = 129;
constexpr float plan_reach = 4;  // half the width of the floor that the camera sees

// A white floor under an orthographic camera that looks straight down, all `scale` metres to the unit.
struct FloorPlan {
    float scale = 1;
    dvec3 offset{0};
    Scene scene;
    Settings settings = plain_settings(plan_size);

    explicit FloorPlan(float unit = 1, dvec3 place = dvec3(0)) : scale(unit), offset(place) {
        scene.nodes.push_back({.transform = {offset, {0, 0, 0, 1}, vec3(scale)}});
        scene.nodes.push_back({.parent = 0, .transform = {{0, 20, 0}, {-1, 0, 0, 1}}});
        scene.cameras.push_back({.node = 1, .half_height = plan_reach * scale});
        add(make_plane(), {0, 0, 0}, vec3(plan_reach));
        settings.camera.index = 0;
        settings.transport.shadows = true;
    }

    void add(Mesh mesh, vec3 position, vec3 size, const Material& material = lambert_material()) {
        const int node =
            add_object(scene, "", shared_mesh(std::move(mesh)), material, {.translation = position, .scale = size});
        scene.nodes[node].parent = 0;
    }

    void light(Light lamp) {
        lamp.node = 0;
        lamp.visible = false;
        if (lamp.type != LightType::directional) lamp.intensity *= square(scale);
        scene.lights.push_back(lamp);
    }

    Shot shot(std::shared_ptr<const Environment> sky = black_environment()) const {
        return make_shot(scene, settings, std::move(sky));
    }

    // The share of the light that shadows leave; 1 where there is none to block.
    Image visibility() const {
        Image lit = draw_linear(shot());
        FloorPlan open = *this;
        open.settings.transport.shadows = false;
        const Image whole = draw_linear(open.shot());
        for (std::size_t i = 0; i < lit.texels.size(); ++i)
            lit.texels[i] = (lit.texels[i] + 1e-9F) / (whole.texels[i] + 1e-9F);
        return lit;
    }
};

inline vec4 on_plan(const Image& image, float x, float z = 0) {
    const ivec2 pixel = (vec2(x, z) / plan_reach * 0.5F + 0.5F) * float(plan_size);
    return image.at(pixel.x, pixel.y);
}

}  // namespace burnish
