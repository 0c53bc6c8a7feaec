#include "scene/geometry/primitives.hpp"

#include <algorithm>
#include <map>
#include <tuple>

// Seen from outside, u always runs to the right and v down, so every tangent has w = 1.
namespace burnish {
namespace {

std::uint32_t add_surface_point(Mesh& mesh, vec3 position, vec3 normal, vec3 tangent, vec2 uv) {
    mesh.positions.push_back(position);
    mesh.normals.push_back(normal);
    mesh.tangents.emplace_back(tangent, 1);
    mesh.uvs[0].push_back(uv);
    mesh.bounds.add(position);
    return std::uint32_t(mesh.positions.size() - 1);
}

// Once round +Y as u goes from 0 to 1, with the seam at -Z. Both sides of the seam get the same bits.
vec3 outward_at(float u) {
    const float angle = 2 * pi * (glm::fract(u) - 0.5F);
    return {std::sin(angle), 0, std::cos(angle)};
}

vec3 eastward_at(float u) {
    return glm::cross(vec3(0, 1, 0), outward_at(u));
}

void add_square(Mesh& mesh, vec3 center, vec3 right, vec3 up) {
    const auto first = std::uint32_t(mesh.positions.size());
    for (const vec2 uv : {vec2(0, 0), vec2(0, 1), vec2(1, 1), vec2(1, 0)}) {
        const vec3 position = center + (2 * uv.x - 1) * right + (1 - 2 * uv.y) * up;
        add_surface_point(mesh, position, glm::cross(right, up), right, uv);
    }
    for (const std::uint32_t corner : {0U, 1U, 2U, 0U, 2U, 3U}) mesh.indices.push_back(first + corner);
}

using SphereFace = std::array<vec3, 3>;

// With a vertex at each pole, where the UVs pinch anyway.
std::vector<SphereFace> icosahedron_faces() {
    const auto ring = [](int i) {
        return glm::normalize(2.0F * outward_at(float(i % 10) / 10) + vec3(0, i % 2 == 0 ? 1 : -1, 0));
    };
    std::vector<SphereFace> faces;
    for (int i = 0; i < 10; i += 2) {
        faces.push_back({vec3(0, 1, 0), ring(i), ring(i + 2)});
        faces.push_back({ring(i), ring(i + 1), ring(i + 2)});
        faces.push_back({ring(i + 2), ring(i + 1), ring(i + 3)});
        faces.push_back({vec3(0, -1, 0), ring(i + 3), ring(i + 1)});
    }
    return faces;
}

std::vector<SphereFace> split_in_four(const std::vector<SphereFace>& faces) {
    std::vector<SphereFace> finer;
    for (const auto& [a, b, c] : faces) {
        const vec3 ab = glm::normalize(a + b);
        const vec3 bc = glm::normalize(b + c);
        const vec3 ca = glm::normalize(c + a);
        finer.insert(finer.end(), {{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}});
    }
    return finer;
}

// The u of each corner, kept on one side of the seam. A pole takes the middle of the other two.
vec3 face_longitudes(const SphereFace& face) {
    const auto longitude = [](vec3 p) { return 0.5F + std::atan2(p.x, p.z) / (2 * pi); };
    const float middle = longitude(face[0] + face[1] + face[2]);
    vec3 u;
    for (int i = 0; i < 3; ++i) u[i] = longitude(face[i]) + std::round(middle - longitude(face[i]));
    for (int i = 0; i < 3; ++i) {
        if (face[i].x == 0 && face[i].z == 0) u[i] = 0.5F * (u[(i + 1) % 3] + u[(i + 2) % 3]);
    }
    return u;
}

}  // namespace

Mesh make_uv_sphere(int segments) {
    segments = std::max(segments, 3);
    const int rings = std::max(segments / 2, 2);
    Mesh mesh;
    for (int ring = 0; ring <= rings; ++ring) {
        const bool pole = ring == 0 || ring == rings;
        const float v = float(ring) / float(rings);
        // A pole has a vertex for each of its triangles, half-way across it.
        for (int i = 0; i < (pole ? segments : segments + 1); ++i) {
            const float u = (float(i) + (pole ? 0.5F : 0)) / float(segments);
            const vec3 p = (pole ? 0 : std::sin(pi * v)) * outward_at(u) + vec3(0, std::cos(pi * v), 0);
            add_surface_point(mesh, p, p, eastward_at(u), {u, v});
        }
    }
    const auto at = [&](int ring, int i) { return std::uint32_t(ring == 0 ? i : ring * (segments + 1) - 1 + i); };
    for (int ring = 0; ring < rings; ++ring) {
        for (int i = 0; i < segments; ++i) {
            if (ring < rings - 1) {
                mesh.indices.insert(mesh.indices.end(), {at(ring, i), at(ring + 1, i), at(ring + 1, i + 1)});
            }
            if (ring > 0) {
                const std::uint32_t below = at(ring + 1, ring < rings - 1 ? i + 1 : i);
                mesh.indices.insert(mesh.indices.end(), {at(ring, i), below, at(ring, i + 1)});
            }
        }
    }
    return mesh;
}

Mesh make_icosphere(int subdivisions) {
    std::vector<SphereFace> faces = icosahedron_faces();
    for (int i = 0; i < subdivisions; ++i) faces = split_in_four(faces);

    Mesh mesh;
    std::map<std::tuple<float, float, float, float>, std::uint32_t> known;
    for (const SphereFace& face : faces) {
        const vec3 u = face_longitudes(face);
        for (int i = 0; i < 3; ++i) {
            const vec3 p = face[i];
            const auto [entry, is_new] = known.try_emplace({p.x, p.y, p.z, u[i]});
            if (is_new) entry->second = add_surface_point(mesh, p, p, eastward_at(u[i]), {u[i], std::acos(p.y) / pi});
            mesh.indices.push_back(entry->second);
        }
    }
    return mesh;
}

Mesh make_cube() {
    Mesh mesh;
    const vec3 up(0, 1, 0);
    for (const vec3 side : {vec3(0, 0, 1), vec3(1, 0, 0), vec3(0, 0, -1), vec3(-1, 0, 0)}) {
        add_square(mesh, side, glm::cross(up, side), up);
    }
    add_square(mesh, up, {1, 0, 0}, {0, 0, -1});
    add_square(mesh, -up, {1, 0, 0}, {0, 0, 1});
    return mesh;
}

Mesh make_cone(int segments) {
    segments = std::max(segments, 3);
    const vec3 up(0, 1, 0);
    Mesh mesh;

    // The side is a slit disc in UV space, so that a texture is not sheared. Rings crowd towards the apex, where one
    // fan of long triangles would show its facets.
    const std::array depths = {0.0F, 1.0F / 64, 1.0F / 16, 1.0F / 4, 1.0F / 2, 1.0F};
    const float fan = 2 * pi / std::sqrt(5.0F);
    for (const float depth : depths) {
        for (int i = 0; i < (depth == 0 ? segments : segments + 1); ++i) {
            const float u = (float(i) + (depth == 0 ? 0.5F : 0)) / float(segments);
            const vec3 downhill = outward_at(u) - 2.0F * up;
            const vec2 ray(std::sin(fan * (u - 0.5F)), std::cos(fan * (u - 0.5F)));
            add_surface_point(mesh, up + depth * downhill, glm::normalize(2.0F * outward_at(u) + up),
                              ray.y * eastward_at(u) + ray.x * glm::normalize(downhill), vec2(0.5F, 0) + depth * ray);
        }
    }
    const auto count = std::uint32_t(segments);
    for (std::uint32_t i = 0; i < count; ++i) {
        mesh.indices.insert(mesh.indices.end(), {i, count + i, count + i + 1});
        for (std::uint32_t ring = 0; ring + 2 < depths.size(); ++ring) {
            const std::uint32_t above = count + ring * (count + 1) + i;
            const std::uint32_t below = above + count + 1;
            mesh.indices.insert(mesh.indices.end(), {above, below, below + 1, above, below + 1, above + 1});
        }
    }

    const std::uint32_t center = add_surface_point(mesh, -up, -up, {1, 0, 0}, vec2(0.5F));
    for (std::uint32_t i = 0; i < count; ++i) {
        const vec3 rim = outward_at(float(i) / float(count));
        add_surface_point(mesh, rim - up, -up, {1, 0, 0}, 0.5F + 0.5F * vec2(rim.x, -rim.z));
        mesh.indices.insert(mesh.indices.end(), {center, center + 1 + (i + 1) % count, center + 1 + i});
    }
    return mesh;
}

Mesh make_plane() {
    Mesh mesh;
    add_square(mesh, vec3(0), {1, 0, 0}, {0, 0, -1});
    return mesh;
}

}  // namespace burnish
