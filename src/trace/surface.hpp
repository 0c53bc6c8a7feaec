#pragma once

#include "scene/stage.hpp"

namespace burnish {

// A point of one triangle, line or point of one instance.
struct Hit {
    std::uint32_t instance = 0;
    std::uint32_t primitive = 0;
    vec2 barycentric{0};  // the weights of the second and third corners
    float distance = 0;
};

// What the material says at a hit. Maps are read when they are asked for.
class Texturing {
public:
    Texturing(const Stage& stage, const Hit& hit);

    const Instance& instance;
    const Mesh& mesh;
    const Material& material;

    // Each is 1 where the material has no such map.
    vec4 texel(Slot slot) const { return material.map(slot) ? read(slot) : vec4(1); }
    vec3 color(Slot slot) const { return {texel(slot)}; }
    float value(Slot slot) const { return material.map(slot) ? read(slot)[material.map(slot).channel] : 1; }

    vec3 base_color() const;
    float metallic() const { return material.metallic * value(Slot::metallic); }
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

    // Takes the mesh's normals to the stage, though not at unit length.
    mat3 normal_matrix() const;

    std::array<std::uint32_t, 3> corners_{};
    vec3 weights_;

private:
    vec4 read(Slot slot) const;
};

// A hit as seen from the unit direction `toward_viewer`. All normals are turned to the viewer's side.
class Surface : public Texturing {
public:
    Surface(const Stage& stage, const Hit& hit, vec3 toward_viewer);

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
