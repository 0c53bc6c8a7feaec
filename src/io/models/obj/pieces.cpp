#include "io/models/obj/pieces.hpp"

#include <meshoptimizer.h>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <istream>
#include <numeric>
#include <unordered_map>

#include "image/color.hpp"
#include "io/models/classic_material.hpp"
#include "io/models/geometry.hpp"
#include "io/models/obj/strict_text.hpp"
#include "scene/tangents.hpp"

namespace burnish::obj {
namespace {

dvec3 triple_at(const std::vector<double>& values, std::size_t index) {
    return {values[3 * index], values[3 * index + 1], values[3 * index + 2]};
}

// Sorts tinyobjloader's shapes into pieces.
class PieceBuilder {
public:
    explicit PieceBuilder(Geometry& geometry) : geometry_(geometry), given_normals_(geometry.normals.size()) {}

    void add_shape(const tinyobj::shape_t& shape, const StrictText::Run& run) {
        std::span<const tinyobj::index_t> rest = shape.mesh.indices;
        for (std::size_t face = 0; face < shape.mesh.num_face_vertices.size(); ++face) {
            const std::size_t count = run.one_face ? rest.size() : shape.mesh.num_face_vertices[face];
            if (face == 0) select_piece(run, Topology::triangles);
            add_face(rest.first(count), shape.mesh.smoothing_group_ids[face]);
            rest = rest.subspan(count);
        }
        rest = shape.lines.indices;
        for (const int count : shape.lines.num_line_vertices) {
            if (count > 1) select_piece(run, Topology::lines);
            for (int i = 1; i < count; ++i) corners_->insert(corners_->end(), {bare(rest[i - 1]), bare(rest[i])});
            rest = rest.subspan(count);
        }
        if (!shape.points.indices.empty()) select_piece(run, Topology::points);
        for (const tinyobj::index_t& point : shape.points.indices) corners_->push_back(bare(point));
    }

    // For a file that has only vertices.
    void add_point_cloud() {
        select_piece({}, Topology::points);
        for (int i = 0; i < int(geometry_.positions.size() / 3); ++i) corners_->push_back({i, -1, -1});
    }

private:
    struct SmoothNormal {
        unsigned group = 0;
        int normal = -1;
    };

    void select_piece(const StrictText::Run& run, Topology topology) {
        const auto [entry, is_new] = pieces_.try_emplace({run.object, run.material, topology}, geometry_.pieces.size());
        if (is_new) geometry_.pieces.push_back({run.object, run.material, topology});
        corners_ = &geometry_.pieces[entry->second].corners;
    }

    Corner bare(const tinyobj::index_t& index) const {
        const std::size_t count = geometry_.positions.size() / 3;
        if (std::size_t(index.vertex_index) >= count) fail("an element uses a vertex beyond the {} there are", count);
        return {index.vertex_index, -1, -1};
    }

    int new_normal(vec3 normal) {
        geometry_.normals.push_back(normal);
        return int(geometry_.normals.size()) - 1;
    }

    // The normal that a smoothing group's faces share at a position. Few positions are in more than one group.
    int smooth_normal(int position, unsigned group) {
        first_groups_.resize(geometry_.positions.size() / 3);
        SmoothNormal& first = first_groups_[position];
        if (first.normal < 0) first = {group, new_normal(vec3(0))};
        if (first.group == group) return first.normal;
        const auto [entry, is_new] = other_groups_.try_emplace(std::uint64_t(position) << 32 | group);
        if (is_new) entry->second = new_normal(vec3(0));
        return entry->second;
    }

    void add_face(std::span<const tinyobj::index_t> indices, unsigned group) {
        face_.clear();
        points_.clear();
        for (const tinyobj::index_t& index : indices) {
            Corner& corner = face_.emplace_back(bare(index));
            if (std::size_t(index.texcoord_index) < geometry_.uvs.size() / 2) corner.uv = index.texcoord_index;
            if (std::size_t(index.normal_index) < given_normals_) corner.normal = index.normal_index;
            points_.push_back(triple_at(geometry_.positions, corner.position));
        }
        if (std::ranges::count(face_, -1, &Corner::normal) > 0) make_normals(group);
        triangulate_polygon(points_, triangles_);
        for (const std::uint32_t corner : triangles_) corners_->push_back(face_[corner]);
    }

    void make_normals(unsigned group) {
        const vec3 normal = unit_or(glm::normalize(polygon_normal(points_)), vec3(0));
        const int flat = group == 0 ? new_normal(normal) : -1;
        for (std::size_t i = 0; i < face_.size(); ++i) {
            if (face_[i].normal >= 0) continue;
            face_[i].normal = group == 0 ? flat : smooth_normal(face_[i].position, group);
            if (group == 0) continue;
            const auto edge_to = [&](std::size_t j) {
                return unit_or(points_[j % face_.size()] - points_[i], vec3(0));
            };
            geometry_.normals[face_[i].normal] += angle_between(edge_to(i + 1), edge_to(i + face_.size() - 1)) * normal;
        }
    }

    Geometry& geometry_;
    std::size_t given_normals_;
    std::map<std::tuple<std::string, std::string, Topology>, std::size_t> pieces_;
    std::vector<Corner>* corners_ = nullptr;
    std::vector<SmoothNormal> first_groups_;
    std::unordered_map<std::uint64_t, int> other_groups_;

    // Kept between faces only for their memory.
    std::vector<Corner> face_;
    std::vector<dvec3> points_;
    std::vector<std::uint32_t> triangles_;
};

// Scanners write levels up to 255; everything else writes fractions.
void normalize_colors(std::vector<double>& colors) {
    if (std::ranges::all_of(colors, [](double value) { return value == 1; })) {
        colors = std::vector<double>();
    } else if (std::ranges::max(colors) > 2) {
        for (double& value : colors) value /= 255;
    }
}

// The vertices of a piece. Equal corners of triangles share one.
std::vector<Corner> index_corners(const Piece& piece, std::vector<std::uint32_t>& indices) {
    const std::size_t count = piece.corners.size();
    indices.resize(count);
    if (piece.topology != Topology::triangles) {
        std::iota(indices.begin(), indices.end(), 0);
        return piece.corners;
    }
    std::vector<Corner> vertices(
        meshopt_generateVertexRemap(indices.data(), nullptr, count, piece.corners.data(), count, sizeof(Corner)));
    meshopt_remapVertexBuffer(vertices.data(), piece.corners.data(), count, sizeof(Corner), indices.data());
    return vertices;
}

// The first position, where the rest lie so close to it that floats would lose their differences.
dvec3 choose_pivot(const Geometry& geometry, const std::vector<Corner>& vertices) {
    const dvec3 first = triple_at(geometry.positions, vertices.front().position);
    double reach = 0;
    for (const Corner& vertex : vertices) {
        const float distance = glm::length(vec3(triple_at(geometry.positions, vertex.position) - first));
        if (std::isfinite(distance)) reach = std::max<double>(reach, distance);
    }
    return is_far_from_origin(first, reach) && std::isfinite(glm::length(vec3(first))) ? first : dvec3(0);
}

}  // namespace

Geometry parse_geometry(std::string text, const Path& file, const Monitor& monitor) {
    StrictText strict(text, file, monitor);
    std::istream stream(&strict);
    stream.exceptions(std::ios::badbit);  // or it would swallow what StrictText throws
    tinyobj::attrib_t attributes;
    std::vector<tinyobj::shape_t> shapes;
    std::vector<tinyobj::material_t> no_materials;
    std::string ignored;
    if (!tinyobj::LoadObj(&attributes, &shapes, &no_materials, &ignored, &ignored, &stream, nullptr, false)) {
        fail("line {}: an index is zero or not a number", strict.line());
    }
    std::string().swap(text);

    Geometry geometry{strict.libraries(), std::move(attributes.vertices), std::move(attributes.colors),
                      std::move(attributes.texcoords)};
    normalize_colors(geometry.colors);
    for (std::size_t i = 0; i < attributes.normals.size() / 3; ++i) {
        geometry.normals.emplace_back(triple_at(attributes.normals, i));
    }
    PieceBuilder builder(geometry);
    for (tinyobj::shape_t& shape : shapes) {
        builder.add_shape(shape, strict.runs().at(std::strtoul(shape.name.c_str(), nullptr, 10)));
        shape = {};
    }
    if (shapes.empty() && !geometry.positions.empty()) builder.add_point_cloud();
    return geometry;
}

Mesh build_mesh(const Geometry& geometry, const Piece& piece) {
    Mesh mesh{.topology = piece.topology};
    const std::vector<Corner> vertices = index_corners(piece, mesh.indices);
    mesh.pivot = choose_pivot(geometry, vertices);
    const bool has_uvs = std::ranges::any_of(vertices, [](const Corner& vertex) { return vertex.uv >= 0; });
    for (const auto& [position, uv, normal] : vertices) {
        mesh.positions.emplace_back(triple_at(geometry.positions, position) - mesh.pivot);
        if (normal >= 0) mesh.normals.push_back(geometry.normals[normal]);
        if (has_uvs) mesh.uvs[0].push_back(uv < 0 ? vec2(0) : flip_v({geometry.uvs[2 * uv], geometry.uvs[2 * uv + 1]}));
        if (!geometry.colors.empty()) mesh.colors.emplace_back(srgb_to_linear(triple_at(geometry.colors, position)), 1);
    }
    return finish_mesh(std::move(mesh));
}

}  // namespace burnish::obj
