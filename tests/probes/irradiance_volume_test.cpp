#include "probes/irradiance_volume.hpp"

#include <algorithm>

#include "support/rig.hpp"

namespace burnish {
namespace {

IrradianceVolume volume_of(const Rig& rig, int rays = 100'000) {
    IrradianceVolume volume = trace_irradiance_volume(rig.shot(), rig.environment.radiance, rays);
    EXPECT_TRUE(is_finite(volume.texels));
    return volume;
}

// As a shader reads it, at a point of the scene.
vec4 read_volume(const IrradianceVolume& volume, const Rig& rig, vec3 point, vec3 normal) {
    const vec3 staged = dvec3(point) - rig.shot().stage->origin;
    const vec3 place = (staged - volume.bounds.min) / volume.bounds.size() * vec3(volume.cells) - 0.5F;
    vec4 sum(0);
    for (int axis = 0; axis < 3; ++axis) {
        for (int corner = 0; corner < 8; ++corner) {
            const ivec3 cell = ivec3(glm::floor(place)) + ivec3(corner & 1, (corner >> 1) & 1, corner >> 2);
            const vec3 weights = 1.0F - glm::abs(place - vec3(cell));
            const ivec3 at = glm::clamp(cell, ivec3(0), volume.cells - 1);
            const int z = at.z + volume.cells.z * (2 * axis + int(normal[axis] < 0));
            sum += square(normal[axis]) * weights.x * weights.y * weights.z *
                   volume.texels.at(at.x + volume.cells.x * (at.y + volume.cells.y * z));
        }
    }
    return sum;
}

// A wall and a table top over a floor.
Rig alcove(const Material& material) {
    Rig rig;
    rig.add(sheet, material, vec3(0), vec3(3)).add(cube, material, {-1, 1, 0}, {0.2F, 1, 1});
    return rig.add(cube, material, {0, 2.1F, 0}, {1.2F, 0.1F, 1});
}

TEST(IrradianceVolume, LeavesALoneConvexObjectAlone) {
    for (const bool double_sided : {false, true}) {
        for (const auto& mesh : {ball, cube, sheet}) {
            const IrradianceVolume volume = volume_of(Rig().add(mesh, {.double_sided = double_sided}), 20'000);
            EXPECT_EQ(int(volume.texels.size()), 6 * volume.cells.x * volume.cells.y * volume.cells.z);
            EXPECT_EQ(std::ranges::count(volume.texels, vec4(0, 0, 0, 1)), std::ssize(volume.texels));
        }
    }
    EXPECT_EQ(volume_of(Rig()).texels, std::vector(6, vec4(0, 0, 0, 1)));
}

TEST(IrradianceVolume, SumsToOneInAFurnace) {
    float darkest = 1;
    for (const vec4 texel : volume_of(alcove({.base_color = vec3(1)}).add(ball, matte(), {1, 0.2F, 0})).texels) {
        ASSERT_NEAR(texel.g + texel.a, 1, 0.005);
        darkest = glm::min(darkest, texel.a);
    }
    EXPECT_LT(darkest, 0.3);
}

TEST(IrradianceVolume, ShadesTheGroundAsGeometrySays) {
    Rig rig;
    rig.settings.transport.ground = true;
    const IrradianceVolume volume = volume_of(rig.add(ball, matte(0)), 200'000);
    for (float x = 0.6F; x < 2.5F; x += 0.2F) {
        // The limit is for the grid and its blur. One cell has noise too, so this takes the mean of a ring.
        float mean = 0;
        for (int i = 0; i < 32; ++i) {
            const vec2 place = x * unit_circle(2 * pi * float(i) / 32);
            mean += read_volume(volume, rig, {place.x, -1, place.y}, {0, 1, 0}).a / 32;
        }
        EXPECT_NEAR(mean, 1 - std::pow(1 + x * x, -1.5), 0.03) << x;
    }
    EXPECT_EQ(read_volume(volume, rig, {1, 0, 0}, {1, 0, 0}), vec4(0, 0, 0, 1));
}

TEST(IrradianceVolume, KeepsHiddenSurfacesFromDarkeningThoseAbove) {
    Rig rig;
    rig.add(sheet, matte(), vec3(0), vec3(3)).add(cube, {.double_sided = true}, {0, 0.03F, 0}, {1, 0.02F, 1});
    EXPECT_NEAR(read_volume(volume_of(rig), rig, {0, 0.05F, 0}, {0, 1, 0}).a, 1, 0.01);
}

TEST(IrradianceVolume, AgreesWithThePathTracer) {
    Material material = matte();
    material.base_color = {0.8F, 0.5F, 0.2F};
    Rig rig = alcove(material);
    rig.settings.picture.samples = 128;
    rig.add(cube, glowing({0, 0, 3}), {2.5F, 0.5F, 0}, vec3(0.5F));
    // Neither of these reaches the floor below the table top but by bouncing.
    rig.scene.lights.push_back({.position = {0, 4, 0}});
    rig.environment.radiance = sunny_sky({40, 2}, {128, 64});
    for (vec4& texel : rig.environment.radiance.texels) texel = 4.0F * texel + 0.3F;

    const IrradianceVolume volume = trace_irradiance_volume(rig.shot(), uniform_sky(0.3F), 200'000);
    ASSERT_TRUE(is_finite(volume.texels));
    for (const vec3 point : {vec3(-0.5F, 0, 0), vec3(0.1F, 0, 0.4F), vec3(0.7F, 0, -0.3F)}) {
        const vec4 texel = read_volume(volume, rig, point, {0, 1, 0});
        const vec3 traced = vec3(Rig(rig).look(point + vec3(0, 0.1F, 0), 0.01F).mean()) / material.base_color;
        EXPECT_LT(glm::distance(0.3F * texel.a + vec3(texel), traced), 0.1 * glm::length(traced)) << point.x;
    }
}

TEST(IrradianceVolume, IsTheSameEveryTime) {
    const Rig rig = alcove({});
    EXPECT_TRUE(volume_of(rig, 20'000) == volume_of(rig, 20'000));
}

}  // namespace
}  // namespace burnish
