#include "scene/geometry/primitives.hpp"

#include "support/mesh_checks.hpp"

namespace burnish {
namespace {

struct KnownSolid {
    const char* name;
    Mesh (*make)();
    double area;
    double volume;
};

class Primitive : public testing::TestWithParam<KnownSolid> {};

INSTANTIATE_TEST_SUITE_P(
    All, Primitive,
    testing::Values(KnownSolid{"uv_sphere", [] { return make_uv_sphere(128); }, 4 * pi, 4 * pi / 3},
                    KnownSolid{"icosphere", [] { return make_icosphere(5); }, 4 * pi, 4 * pi / 3},
                    KnownSolid{"cube", make_cube, 24, 8},
                    KnownSolid{"cone", [] { return make_cone(128); }, pi*(1 + std::sqrt(5.0)), 2 * pi / 3},
                    KnownSolid{"plane", make_plane, 4, 0}),
    [](const auto& test) { return std::string(test.param.name); });

TEST_P(Primitive, HasTheTrueAreaAndFacesOutwards) {
    const MeshMeasures measures = survey_mesh(GetParam().make());
    EXPECT_NEAR(measures.area, GetParam().area, 0.002 * GetParam().area);
    EXPECT_NEAR(measures.volume, GetParam().volume, 0.002 * GetParam().volume);
    EXPECT_LT(glm::distance(measures.vector_area, dvec3(0, GetParam().volume == 0 ? 4 : 0, 0)), 1e-5);
    EXPECT_GT(measures.worst_normal, 0.999F);
}

TEST_P(Primitive, FillsTheUnitCube) {
    const Bounds bounds = GetParam().make().bounds;
    const vec3 corner(1, GetParam().volume == 0 ? 0 : 1, 1);
    EXPECT_LT(glm::distance(bounds.max, corner), 1e-3F);
    EXPECT_LT(glm::distance(bounds.min, -corner), 1e-3F);
}

TEST_P(Primitive, TangentsPointRightAndBitangentsUpTheImage) {
    const Mesh mesh = GetParam().make();
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        const std::uint32_t* corners = &mesh.indices[i];
        const auto edge = [&](const auto& values, int k) { return values[corners[k]] - values[corners[0]]; };
        const glm::mat2 to_edges = glm::inverse(glm::mat2(edge(mesh.uvs[0], 1), edge(mesh.uvs[0], 2)));
        const glm::mat2x3 by_uv = glm::mat2x3(edge(mesh.positions, 1), edge(mesh.positions, 2)) * to_edges;
        for (int k = 0; k < 3; ++k) {
            const vec3 normal = mesh.normals[corners[k]];
            const vec4 tangent = mesh.tangents[corners[k]];
            const vec3 bitangent = glm::cross(normal, vec3(tangent)) * tangent.w;
            ASSERT_NEAR(glm::length(bitangent), 1, 1e-5F);
            ASSERT_NEAR(glm::dot(normal, vec3(tangent)), 0, 1e-5F);
            // An icosphere's triangle at the pole spans 72 degrees of longitude.
            const float least = std::abs(normal.y) > 0.95F && std::abs(normal.y) < 1 ? 0.7F : 0.99F;
            ASSERT_GT(glm::dot(vec3(tangent), glm::normalize(by_uv[0])), least) << "triangle " << i / 3;
            ASSERT_GT(glm::dot(bitangent, -glm::normalize(by_uv[1])), least) << "triangle " << i / 3;
        }
    }
}

TEST(Spheres, NormalsAreExactAndTheImageTopIsUp) {
    for (const Mesh& mesh : {make_uv_sphere(12), make_icosphere(2)}) {
        for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
            ASSERT_LT(glm::distance(mesh.normals[i], mesh.positions[i]), 1e-6F);
            ASSERT_NEAR(mesh.positions[i].y, std::cos(pi * mesh.uvs[0][i].y), 1e-5F);
        }
    }
}

TEST(Spheres, TooFewSegmentsStillGiveASolid) {
    EXPECT_GT(survey_mesh(make_uv_sphere(0)).volume, 0.5);
    EXPECT_EQ(make_icosphere(0).triangle_count(), 20U);
}

}  // namespace
}  // namespace burnish
