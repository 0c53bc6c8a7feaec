#include "scene/geometry/tangents.hpp"

#include <meshoptimizer.h>

#include <numeric>

namespace burnish {
namespace {

// Faces share a tangent at a vertex only if their UVs have the same hand.
enum Hand : std::uint8_t { right_hand, left_hand, no_hand };

// The sum over the faces of each hand.
using TangentSums = std::array<vec3, 2>;

vec4 unit_tangent(vec3 normal, vec3 direction, float sign) {
    const vec3 tangent = across(normal, direction);
    return {tangent == vec3(0) ? frame_about(normal)[0] : tangent, sign};
}

// One number for all the vertices that agree in position, normal and UV, however the file indexed them.
std::vector<unsigned> weld_equal_vertices(const Mesh& mesh, const std::vector<vec2>& uvs) {
    const meshopt_Stream streams[] = {{mesh.positions.data(), sizeof(vec3), sizeof(vec3)},
                                      {mesh.normals.data(), sizeof(vec3), sizeof(vec3)},
                                      {uvs.data(), sizeof(vec2), sizeof(vec2)}};
    std::vector<unsigned> welded(uvs.size());
    // Every vertex, used or not, padded to whole triangles as meshoptimizer demands.
    std::vector<unsigned> every((uvs.size() + 2) / 3 * 3);
    for (unsigned i = 0; i < uvs.size(); ++i) every[i] = i;
    meshopt_generateVertexRemapMulti(welded.data(), every.data(), every.size(), uvs.size(), streams,
                                     std::size(streams));
    return welded;
}

// Adds one face's direction of rising u to its three vertices, weighted by its angle at each.
Hand add_face_tangent(const Mesh& mesh, const std::vector<vec2>& uvs, const std::uint32_t* face,
                      const std::vector<unsigned>& welded, std::vector<TangentSums>& sums) {
    const std::array<vec3, 3> p = {mesh.positions[face[0]], mesh.positions[face[1]], mesh.positions[face[2]]};
    const vec2 a = uvs[face[1]] - uvs[face[0]];
    const vec2 b = uvs[face[2]] - uvs[face[0]];
    const double area = double(a.x) * b.y - double(a.y) * b.x;
    const vec3 along_u = unit_or(b.y * (p[1] - p[0]) - a.y * (p[2] - p[0]), vec3(0)) * (area < 0 ? -1.0F : 1.0F);
    if (area == 0 || along_u == vec3(0)) return no_hand;

    // v runs down the image and a normal map's green runs up it, so an unmirrored face has a negative area.
    const Hand hand = area < 0 ? right_hand : left_hand;
    for (int i = 0; i < 3; ++i) {
        const vec3 normal = mesh.normals[face[i]];
        const float angle = angle_between(across(normal, p[(i + 1) % 3] - p[i]), across(normal, p[(i + 2) % 3] - p[i]));
        sums[welded[face[i]]][hand] += angle * across(normal, along_u);
    }
    return hand;
}

void make_tangents(Mesh& mesh, const std::vector<vec2>& uvs) {
    const std::size_t count = mesh.positions.size();
    const std::vector<unsigned> welded = weld_equal_vertices(mesh, uvs);
    std::vector<TangentSums> sums(count, {vec3(0), vec3(0)});
    std::vector<Hand> hands(count, no_hand);  // that of the first face to use each vertex
    std::vector<std::uint32_t> twins(count, 0);
    std::vector<std::uint32_t> sources(count);
    std::iota(sources.begin(), sources.end(), 0);

    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const Hand hand = add_face_tangent(mesh, uvs, &mesh.indices[first], welded, sums);
        for (std::size_t corner = first; corner < first + 3 && hand != no_hand; ++corner) {
            const std::uint32_t vertex = mesh.indices[corner];
            if (hands[vertex] == no_hand) hands[vertex] = hand;
            if (hands[vertex] == hand) continue;
            if (twins[vertex] == 0) {
                twins[vertex] = std::uint32_t(sources.size());
                sources.push_back(vertex);
                hands.push_back(hand);
            }
            mesh.indices[corner] = twins[vertex];
        }
    }

    if (sources.size() > count) select_vertices(mesh, sources);
    mesh.tangents.resize(sources.size());
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const TangentSums& sum = sums[welded[sources[i]]];
        const bool mirrored = hands[i] == no_hand ? sum[right_hand] == vec3(0) : hands[i] == left_hand;
        mesh.tangents[i] = unit_tangent(mesh.normals[i], sum[mirrored ? left_hand : right_hand], mirrored ? -1 : 1);
    }
}

}  // namespace

bool repair_tangents(Mesh& mesh) {
    if (mesh.normals.empty()) mesh.tangents.clear();
    bool sound = !mesh.tangents.empty();
    for (std::size_t i = 0; i < mesh.tangents.size(); ++i) {
        vec4& tangent = mesh.tangents[i];
        sound = sound && across(mesh.normals[i], vec3(tangent)) != vec3(0);
        tangent = unit_tangent(mesh.normals[i], vec3(tangent), tangent.w < 0 ? -1 : 1);
    }
    return sound;
}

void finish_tangents(Mesh& mesh, const TangentSpace& space) {
    if (repair_tangents(mesh) || mesh.topology != Topology::triangles) return;
    std::vector<vec2> uvs = mesh.uvs[mesh.uvs[space.uv_set].empty() ? 1 - space.uv_set : space.uv_set];
    for (vec2& uv : uvs) uv = space.transform * uv;
    if (!uvs.empty()) make_tangents(mesh, uvs);
}

}  // namespace burnish
