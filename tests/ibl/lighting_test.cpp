#include <gtest/gtest.h>

#include "ibl/bake.hpp"
#include "image/panorama.hpp"
#include "image/prefilter.hpp"
#include "image/resample.hpp"
#include "support/subject.hpp"

// The maps against integrals that share no code with them.
namespace burnish {
namespace {

template <class Function>
Environment sky_of(const Function& light, int width = 512) {
    Image image({width, width / 2});
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < width; ++x) {
            image.at(x, y) = vec4(vec3(light(panorama_direction((vec2(x, y) + 0.5F) / vec2(image.size())))), 1);
        }
    }
    return {.radiance = image};
}

Environment one_bright_texel(ivec2 place, float value) {
    Environment sky{.radiance = Image({1024, 512}, {0, 0, 0, 1})};
    sky.radiance.at(place.x, place.y) = vec4(vec3(value), 1);
    return sky;
}

BakedMaps bake_finite_maps(const Environment& environment, int size) {
    BakedMaps maps = bake_maps(environment, size);
    std::vector<CubeImage> cubes = maps.prefiltered;
    cubes.insert(cubes.end(), {maps.sky, maps.irradiance});
    for (const CubeImage& cube : cubes) {
        for (const Image& face : cube) EXPECT_TRUE(is_finite(face.texels));
    }
    EXPECT_TRUE(is_finite(maps.brdf.texels));
    return maps;
}

vec3 texel_direction(const CubeImage& cube, int face, ivec2 texel) {
    return cube_direction(face, (vec2(texel) + 0.5F) / float(cube[0].width));
}

double brute_ggx(double cosine, double alpha) {
    return alpha * alpha / (pi * square(cosine * cosine * (alpha * alpha - 1) + 1));
}

// The mean of the panorama's red under the weight D(h) n·l, with v = n.
double brute_prefilter(const Image& panorama, vec3 n, double roughness) {
    double sum = 0;
    double weights = 0;
    for (int y = 0; y < panorama.height; ++y) {
        for (int x = 0; x < panorama.width; ++x) {
            const double cosine = glm::dot(n, panorama_direction((vec2(x, y) + 0.5F) / vec2(panorama.size())));
            if (cosine <= 0) continue;
            const double weight = brute_ggx(std::sqrt(0.5 + 0.5 * cosine), square(roughness)) * cosine *
                                  std::sin(pi * (y + 0.5) / panorama.height);
            sum += weight * panorama.at(x, y).r;
            weights += weight;
        }
    }
    return sum / weights;
}

glm::dvec2 brute_albedo(double NoV, double alpha) {
    const auto lambda = [&](double c) { return (std::sqrt(1 + square(alpha) * (1 / (c * c) - 1)) - 1) / 2; };
    const dvec3 v{std::sqrt(1 - NoV * NoV), 0, NoV};
    constexpr int steps = 300;
    glm::dvec2 sum{0};
    for (int i = 0; i < steps; ++i) {
        for (int j = 0; j < steps; ++j) {
            const double theta = 0.5 * pi * (i + 0.5) / steps;
            const double phi = double(pi) * (j + 0.5) / steps;
            const dvec3 l{std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi), std::cos(theta)};
            const dvec3 h = glm::normalize(v + l);
            const double fresnel = std::pow(1 - glm::dot(v, h), 5);
            sum += glm::dvec2(1 - fresnel, fresnel) * brute_ggx(h.z, alpha) / (1 + lambda(NoV) + lambda(l.z)) /
                   (4 * NoV) * std::sin(theta);
        }
    }
    return sum * double(square(pi / steps));
}

const Environment& varied_sky() {
    static const Environment sky = sky_of([](vec3 d) {
        const float window = 8 * std::exp(30 * (glm::dot(d, glm::normalize(vec3(1, 1, -1))) - 1));
        return 1 + 0.5F * d.y + 0.4F * std::sin(6 * d.x) * std::cos(5 * d.z) + window;
    });
    return sky;
}

const BakedMaps& varied_maps() {
    static const BakedMaps maps = bake_finite_maps(varied_sky(), 256);
    return maps;
}

void expect_integral(const CubeImage& cube, float roughness, double tolerance) {
    const int size = cube[0].width;
    for (int face = 0; face < 6; ++face) {
        for (const ivec2 texel : {ivec2(size / 2), ivec2(size - 1, 0), ivec2(size / 5, 3 * size / 4)}) {
            const double truth = brute_prefilter(varied_sky().radiance, texel_direction(cube, face, texel), roughness);
            EXPECT_NEAR(cube[face].at(texel.x, texel.y).r / truth, 1, tolerance) << "roughness " << roughness;
        }
    }
}

TEST(Bake, BrdfTableIsTheLobesAlbedo) {
    const Image& table = varied_maps().brdf;
    for (const int x : {12, 40, 80, 127}) {
        for (const int y : {35, 64, 100, 127}) {
            const glm::dvec2 truth = brute_albedo((x + 0.5) / table.width, square((y + 0.5) / table.height));
            EXPECT_NEAR(table.at(x, y).r, truth.x, 0.006) << x << " " << y;
            EXPECT_NEAR(table.at(x, y).g, truth.y, 0.003) << x << " " << y;
        }
    }
}

TEST(Bake, IrradianceIsTheCosineIntegral) {
    expect_integral(varied_maps().irradiance, 1, 0.01);
}

TEST(Bake, EachPrefilteredLevelIsTheLobesIntegral) {
    const BakedMaps& maps = varied_maps();
    ASSERT_EQ(maps.prefiltered.size(), 6);
    for (std::size_t level = 1; level < maps.prefiltered.size(); ++level) {
        expect_integral(maps.prefiltered[level], maps.roughness[level], 0.05);
    }
}

// The rings must add up to the lobe, far into its tail.
TEST(Prefilter, ALampSpreadsAsTheLobeDoes) {
    const vec3 axis = glm::normalize(vec3(1, 2, 0.5F));
    const Image lamp = sky_of([&](vec3 d) { return std::exp(2000 * (glm::dot(d, axis) - 1)); }).radiance;
    for (const float roughness : {0.15F, 0.3F}) {
        const Image blurred = prefilter_panorama(lamp, roughness, 512);
        for (const float degrees : {0.0F, 4.0F, 10.0F, 25.0F, 60.0F}) {
            const vec3 n =
                frame_about(axis) * vec3(std::sin(glm::radians(degrees)), 0, std::cos(glm::radians(degrees)));
            // A ring's texels blur a tail that falls as the fourth power, which raises it by up to a quarter.
            EXPECT_NEAR(sample_panorama(blurred, panorama_uv(n)).r / brute_prefilter(lamp, n, roughness), 1, 0.25)
                << roughness << " " << degrees;
        }
    }
}

TEST(Bake, AGradientHasNoSeamsAndNoPoles) {
    const vec3 axis = glm::normalize(vec3(1, 2, 3));
    const BakedMaps maps = bake_finite_maps(sky_of([&](vec3 d) { return 2 + glm::dot(d, axis); }, 256), 64);
    ASSERT_GT(maps.prefiltered.size(), 1);
    // Any symmetric blur only scales a linear function: by 1 at the first level, and by 2/3 at the last.
    for (std::size_t level = 0; level < maps.prefiltered.size(); ++level) {
        const CubeImage& cube = maps.prefiltered[level];
        const int size = cube[0].width;
        const float slope = (cube[4].at(size / 2, 0).r - 2) / glm::dot(texel_direction(cube, 4, {size / 2, 0}), axis);
        if (level == 0) {
            EXPECT_NEAR(slope, 1, 0.005);
        } else if (maps.roughness[level] == 1) {
            EXPECT_NEAR(slope, 2.0 / 3, 0.005);
        }
        float worst = 0;
        for (int i = 0; i < 6 * size * size; ++i) {
            const int face = i / (size * size);
            const ivec2 texel{i % size, i / size % size};
            const float expected = 2 + slope * glm::dot(texel_direction(cube, face, texel), axis);
            worst = glm::max(worst, std::abs(cube[face].at(texel.x, texel.y).r - expected));
        }
        EXPECT_LT(worst, 0.02) << "level " << level;
    }
}

TEST(Bake, ASunKeepsItsEnergyAnywhere) {
    for (const ivec2 place : {ivec2(700, 256), ivec2(0, 100), ivec2(640, 155), ivec2(300, 0), ivec2(1023, 511)}) {
        const float power = 1e9F * panorama_solid_angle({1024, 512}, place.y);
        const vec3 sun = panorama_direction((vec2(place) + 0.5F) / vec2(1024, 512));
        const CubeImage cube = bake_finite_maps(one_bright_texel(place, 1e9F), 32).irradiance;
        for (int face = 0; face < 6; ++face) {
            const float cosine = glm::max(glm::dot(texel_direction(cube, face, {9, 20}), sun), 0.0F);
            EXPECT_NEAR(cube[face].at(9, 20).r * pi / power, cosine, 0.01) << place.x << " " << place.y;
        }
    }
}

TEST(KeyLights, LampsAreFoundApartWithTheirSizeAndEnergy) {
    const vec3 small = glm::normalize(vec3(-1, 0.5, 0));  // on the panorama's seam
    const vec3 large = glm::normalize(vec3(-1, 0.5, 0.7));
    const auto within = [](vec3 d, vec3 axis, float degrees) {
        return glm::dot(d, axis) > std::cos(glm::radians(degrees));
    };
    const auto lamps = [&](vec3 d) { return within(d, small, 1) ? 40000.0F : within(d, large, 10) ? 200.0F : 0.1F; };
    const Image panorama = sky_of(lamps, 1024).radiance;
    const SplitPanorama split = find_key_lights(panorama, 4);

    ASSERT_TRUE(is_finite(split.rest.texels));
    ASSERT_EQ(split.lights.size(), 2);
    EXPECT_TRUE(within(split.lights[0].direction, small, 0.2F));
    EXPECT_TRUE(within(split.lights[1].direction, large, 0.2F));
    EXPECT_NEAR(glm::degrees(split.lights[0].angular_radius), 1, 0.1);
    EXPECT_NEAR(glm::degrees(split.lights[1].angular_radius), 10, 0.3);
    for (const KeyLight& light : split.lights) {
        float taken = 0;
        for (int i = 0; i < 1024 * 512; ++i) {
            const vec3 d = panorama_direction((vec2(i % 1024, i / 1024) + 0.5F) / vec2(1024, 512));
            if (!within(d, light.direction, 15)) continue;
            taken += (panorama.texels[i].r - split.rest.texels[i].r) * glm::dot(d, light.direction) *
                     panorama_solid_angle(panorama.size(), i / 1024);
        }
        EXPECT_NEAR(light.irradiance.r / taken, 1, 0.002);
    }
}

TEST(KeyLights, AnEvenSkyHasNone) {
    EXPECT_TRUE(find_key_lights(sky_of([](vec3 d) { return 2 + d.y; }, 64).radiance, 4).lights.empty());
}

}  // namespace
}  // namespace burnish
