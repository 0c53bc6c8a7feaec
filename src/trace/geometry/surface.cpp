#include "trace/geometry/surface.hpp"

#include <utility>

#include "trace/bsdf/microfacet.hpp"
#include "trace/geometry/bilinear.hpp"

namespace burnish {
namespace {

std::array<std::uint32_t, 3> corners_of(const Mesh& mesh, std::size_t primitive) {
    const std::size_t count = corner_count(mesh.topology);
    const std::uint32_t* first = &mesh.indices[primitive * count];
    return {first[0], first[count / 2], first[count - 1]};
}

// As face_viewer(), for a unit normal. Most need no bending, and a path waits for each square root.
vec3 bend_to_viewer(vec3 normal, vec3 view) {
    return glm::dot(normal, view) >= LEAST_VIEW_COSINE ? normal : face_viewer(normal, view);
}

}  // namespace

double triangle_area(const Instance& instance, std::uint32_t triangle) {
    const Mesh& mesh = *instance.mesh;
    const auto corner = [&](int i) { return mesh.positions[mesh.indices[std::size_t{3} * triangle + i]]; };
    const mat3 transform(instance.transform);
    const dvec3 u = transform * (corner(1) - corner(0));
    const dvec3 v = transform * (corner(2) - corner(0));
    return 0.5 * glm::length(glm::cross(u, v));
}

Texturing::Texturing(const Stage& stage, const Hit& hit, bool filtered)
    : instance(stage.instances[hit.instance]),
      mesh(*instance.mesh),
      material(stage.materials[instance.material]),
      corners_(corners_of(mesh, hit.primitive)),
      weights_(1 - hit.barycentric.x - hit.barycentric.y, hit.barycentric),
      filtered_(filtered) {}

vec4 Texturing::read(Slot slot) const {
    const TextureMap& map = material.map(slot);
    const bool srgb = slot_info(slot).srgb();
    const TextureMap* last = std::exchange(last_map_, &map);
    const bool same = last != nullptr && last->image == map.image && last_srgb_ == srgb && last->uv_set == map.uv_set &&
                      last->wrap_u == map.wrap_u && last->wrap_v == map.wrap_v && last->nearest == map.nearest &&
                      last->transform == map.transform;
    last_srgb_ = srgb;
    return same ? last_texel_ : last_texel_ = look_up(map, srgb);
}

vec4 Texturing::look_up(const TextureMap& map, bool srgb) const {
    const Image8& image = *map.image;
    const std::vector<vec2>& uvs = mesh.uvs[map.uv_set == 1 && !mesh.uvs[1].empty() ? 1 : 0];
    const vec2 uv = map.transform * vec3(uvs.empty() ? vec2(0) : interpolate(uvs) * material.tiling, 1);
    if (map.nearest || !filtered_) {
        constexpr int unfiltered_side = 256;
        // So few texels of a large map stay in the processor's cache.
        const ivec2 step = filtered_ ? ivec2(1) : glm::max(image.size() / unfiltered_side, 1);
        const ivec2 place = round_down(glm::clamp(uv * vec2(image.size()), -1e9F, 1e9F) / vec2(step)) * step + step / 2;
        const Rgba8 texel =
            image.at(wrap_texel(place.x, image.width, map.wrap_u), wrap_texel(place.y, image.height, map.wrap_v));
        return srgb ? decode_srgb(texel) : decode_linear(texel);
    }
    if (srgb)
        return filter_bilinear(image.size(), uv, map.wrap_u, map.wrap_v,
                               [&](int x, int y) { return decode_srgb(image.at(x, y)); });
    return filter_bilinear(image.size(), uv, map.wrap_u, map.wrap_v,
                           [&](int x, int y) { return decode_linear(image.at(x, y)); });
}

vec3 Texturing::base_color() const {
    const vec3 tint = mesh.colors.empty() ? vec3(1) : vec3(interpolate(mesh.colors));
    return material.base_color * color(Slot::base_color) * tint;
}

float Texturing::opacity() const {
    if (material.alpha_mode == AlphaMode::opaque) return 1;
    const TextureMap& base = material.map(Slot::base_color);  // read as linear, which spares decoding its colour
    const float alpha = material.opacity * (base ? look_up(base, false).a : 1) * value(Slot::opacity) *
                        (mesh.colors.empty() ? 1 : interpolate(mesh.colors).a);
    return material.alpha_mode == AlphaMode::mask ? float(alpha >= material.alpha_cutoff) : saturate(alpha);
}

float Texturing::transmission() const {
    if (material.transmission == 0 || unlit()) return 0;
    return material.transmission * value(Slot::transmission) * (1 - metallic());
}

vec3 Texturing::emission() const {
    if (material.unlit) return base_color();
    const vec3 glow = material.emission * material.emission_strength;
    return (glow == vec3(0) ? glow : glow * color(Slot::emission)) + (unlit() ? base_color() : vec3(0));
}

vec3 Texturing::face_normal() const {
    const vec3 first = mesh.positions[corners_[0]];
    const vec3 area = glm::cross(mesh.positions[corners_[1]] - first, mesh.positions[corners_[2]] - first);
    return direction_or(instance.normal_matrix * area, vec3(0, 1, 0));
}

[[gnu::flatten]] Surface::Surface(const Stage& stage, const Hit& hit, vec3 toward_viewer, bool filtered)
    : Texturing(stage, hit, filtered), view(toward_viewer), position(locate()) {
    face = mesh.topology == Topology::triangles ? face_normal() : view;
    back = glm::dot(face, view) < 0;
    if (back) face = -face;
    smooth = mesh.normals.empty() ? face : direction_or(instance.normal_matrix * interpolate(mesh.normals), face);
    smooth = bend_to_viewer(glm::dot(smooth, face) < 0 ? -smooth : smooth, view);

    // Rounding errors are a few units in the last place of the instance's largest coordinate.
    // glm::abs() calls through a pointer, which GCC fails to inline in a flattened function.
    Bounds reach = instance.bounds;
    reach.add(vec3(instance.transform[3]));
    clearance_ = 2e-6F * max_component(glm::max(-reach.min, reach.max));
}

mat3 Surface::tangent_frame() const {
    if (mesh.tangents.empty()) return frame_about(smooth);
    const vec4 stored = interpolate(mesh.tangents);
    const vec3 along = mat3(instance.transform) * vec3(stored);
    vec3 tangent = direction_or(along - glm::dot(along, smooth) * smooth, vec3(0));
    if (tangent == vec3(0)) tangent = frame_about(smooth)[0];
    const bool mirrored = (stored.w < 0) != instance.mirrored;
    // From behind the whole frame is reversed, so that a bump becomes a dent.
    return {back ? -tangent : tangent, glm::cross(smooth, mirrored ? -tangent : tangent), smooth};
}

vec3 Surface::mapped_normal(Slot slot, float strength) const {
    if (!filtered_ || !material.map(slot) || mesh.tangents.empty()) return smooth;
    const float green = slot == Slot::normal && material.flip_normal_green ? -strength : strength;
    const vec3 local = (2.0F * color(slot) - 1.0F) * vec3(strength, green, 1);
    return bend_to_viewer(direction_or(tangent_frame() * vec3(local.x, local.y, glm::max(local.z, 0.0F)), smooth),
                          view);
}

// How far the curved surface that the vertex normals imply stands above the flat triangle (after Hanika 2021).
float Surface::bulge() const {
    if (mesh.normals.empty()) return 0;
    const vec3 point = interpolate(mesh.positions);
    vec3 lift(0);
    for (int i = 0; i < 3; ++i) {
        const vec3 normal = mesh.normals[corners_[i]];
        lift += weights_[i] * glm::dot(mesh.positions[corners_[i]] - point, normal) * normal;
    }
    return glm::max(glm::dot(mat3(instance.transform) * lift, face), 0.0F);
}

vec3 Surface::ray_origin(vec3 direction, bool through) const {
    if (through) return position - clearance_ * face;
    // Grazing rays leave from the curved surface, or the edge of a shadow would show the facets.
    const float grazing = saturate(1 - 5 * glm::dot(direction, face));
    return position + (clearance_ + (grazing > 0 ? grazing * bulge() : 0)) * face;
}

}  // namespace burnish
