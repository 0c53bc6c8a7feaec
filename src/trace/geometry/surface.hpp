#pragma once

#include "scene/staging/stage.hpp"

namespace burnish {

// A point of one triangle, line or point of one instance.
struct Hit {
    std::uint32_t instance = 0;
    std::uint32_t primitive = 0;
    vec2 barycentric{0};  // the weights of the second and third corners
    float distance = 0;
};

// As unit_or(), but quick for vectors of any ordinary length.
inline vec3 direction_or(vec3 v, vec3 fallback) {
    const float squared = glm::dot(v, v);
    return squared > 1e-30F && squared < 1e30F ? v * (1 / std::sqrt(squared)) : unit_or(v, fallback);
}

// What the material says at a hit. Maps are read when they are asked for.
class Texturing {
public:
    // Unfiltered, a map gives a texel nearby and there are no bumps, which is all that blurred light can tell.
    Texturing(const Stage& stage, const Hit& hit, bool filtered = true);

    const Instance& instance;
    const Mesh& mesh;
    const Material& material;

    // Each is 1 where the material has no such map.
    vec4 texel(Slot slot) const { return material.map(slot) ? read(slot) : vec4(1); }
    vec3 color(Slot slot) const { return {texel(slot)}; }
    float value(Slot slot) const { return material.map(slot) ? read(slot)[material.map(slot).channel] : 1; }

    vec3 base_color() const;
    float metallic() const { return material.metallic * value(Slot::metallic); }
    float occlusion() const { return glm::mix(1.0F, value(Slot::occlusion), material.occlusion_strength); }
    float opacity() const;       // 0 or 1 unless the material blends
    float transmission() const;  // the share of the surface that is clear: neither metal nor diffuse
    bool unlit() const { return material.unlit || mesh.normals.empty(); }
    vec3 emission() const;  // an unlit surface emits its base colour

    vec3 locate() const { return transform_point(instance.transform, interpolate(mesh.positions)); }

    // The unit normal of the triangle's front.
    vec3 face_normal() const;

protected:
    template <class T>
    T interpolate(const std::vector<T>& values) const {
        return values[corners_[0]] * weights_[0] + values[corners_[1]] * weights_[1] +
               values[corners_[2]] * weights_[2];
    }

    std::array<std::uint32_t, 3> corners_;
    vec3 weights_;
    bool filtered_;

private:
    vec4 read(Slot slot) const;
    vec4 look_up(const TextureMap& map, bool srgb) const;

    // Slots that are read in turn often share their image, as roughness and metalness do.
    mutable const TextureMap* last_map_ = nullptr;
    mutable bool last_srgb_ = false;
    mutable vec4 last_texel_{0};
};

// A hit as seen from the unit direction `toward_viewer`. All normals are turned to the viewer's side.
class Surface : public Texturing {
public:
    Surface(const Stage& stage, const Hit& hit, vec3 toward_viewer, bool filtered = true);

    vec3 view;
    vec3 position;
    vec3 face;    // the triangle's normal
    vec3 smooth;  // the vertices' normal
    bool back;    // the viewer sees the triangle's back

    // The smooth normal under a normal map, bent where need be so that the viewer is above its horizon.
    vec3 mapped_normal(Slot slot, float strength) const;

    // Tangent, bitangent and smooth normal.
    mat3 tangent_frame() const;

    // Where a ray starts so as to miss this surface: on the viewer's side, or behind it if it goes `through`.
    vec3 ray_origin(vec3 direction, bool through = false) const;

private:
    float bulge() const;

    float clearance_;
};

// On the stage.
double triangle_area(const Instance& instance, std::uint32_t triangle);

}  // namespace burnish
