#include "support/rig.hpp"
#include "trace/bsdf/bsdf.hpp"

namespace burnish {
namespace {

Bsdf bsdf_of(const Material& material, vec3 view) {
    const Shot shot = Rig().add(shapes::sheet, material).shot();
    return Bsdf(Surface(*shot.stage, {0, 0, {0.3F, 0.3F}}, view));
}

vec3 view_at(float cosine, float turn = 0) {
    const vec3 local = polar_direction(std::sqrt(1 - square(cosine)), cosine, turn);
    return {local.x, local.z, local.y};
}

vec3 albedo_of(const Material& material, vec3 view) {
    constexpr int count = 4096;
    const Bsdf bsdf = bsdf_of(material, view);
    dvec3 sum(0);
    for (int i = 0; i < count; ++i) {
        Sampler sampler(11, i);
        const vec2 u = sampler.next_pair();
        const Scattering scattering = bsdf.sample(u, sampler.next());
        if (scattering.pdf > 0) sum += scattering.total() / scattering.pdf;
    }
    return sum / double(count);
}

struct LayerCase {
    const char* name;
    Slot slot;  // the map that scales it
    void (*apply)(Material& material, float strength);
};

const LayerCase layer_cases[] = {
    {"clearcoat", Slot::clearcoat,
     [](Material& m, float strength) {
         m.clearcoat = strength;
         m.clearcoat_roughness = 0.2F;
     }},
    {"sheen", Slot::sheen_color,
     [](Material& m, float strength) {
         m.sheen_color = vec3(strength);
         m.sheen_roughness = m.roughness;
     }},
    {"thin wall", Slot::transmission, [](Material& m, float strength) { m.transmission = strength; }},
    {"volume", Slot::transmission,
     [](Material& m, float strength) {
         m.transmission = strength;
         m.thickness = 1;
     }},
    {"iridescence", Slot::iridescence, [](Material& m, float strength) { m.iridescence = strength; }},
    {"anisotropy", Slot::anisotropy, [](Material& m, float strength) { m.anisotropy = strength; }},
};

TEST(Layers, NeitherCreateNorLoseEnergy) {
    for (const LayerCase& layer : layer_cases) {
        for (const float roughness : {0.05F, 0.4F, 1.0F}) {
            for (const float metallic : {0.0F, 1.0F}) {
                for (const vec3 view : {view_at(0.15F), view_at(0.3F, 0.2F), view_at(0.9F, 0.1F), view_at(-0.7F)}) {
                    Material material{.base_color = vec3(1), .roughness = roughness, .metallic = metallic};
                    layer.apply(material, 1);
                    EXPECT_NEAR(max_component(albedo_of(material, view)), 1, 0.02)
                        << layer.name << ", roughness " << roughness << ", metallic " << metallic << ", n·v " << view.y;
                }
            }
        }
    }
}

TEST(Layers, ChangeNothingAtZeroStrength) {
    const Material plain{.base_color = {0.8F, 0.4F, 0.2F}, .metallic = 0.3F};
    const auto response = [](const Material& material) {
        return bsdf_of(material, view_at(0.5F)).evaluate(view_at(0.6F, 0.45F)).total();
    };
    for (const LayerCase& layer : layer_cases) {
        SCOPED_TRACE(layer.name);
        Material material = plain;
        layer.apply(material, 0);
        EXPECT_EQ(response(material), response(plain));
        layer.apply(material, 1e-5F);
        EXPECT_LT(glm::distance(response(material), response(plain)), 1e-3);
        layer.apply(material, 1);
        EXPECT_GT(glm::distance(response(material), response(plain)), 5e-3);
        material.map(layer.slot) = map_of({Rgba8(0)});
        EXPECT_LT(glm::distance(response(material), response(plain)), 1e-3);
    }
}

TEST(Layers, SpecularScalesTheDielectricsWholeReflection) {
    Material material{.base_color = vec3(0)};
    const float full = albedo_of(material, view_at(0.2F)).g;
    material.specular = 0.5F;
    EXPECT_NEAR(albedo_of(material, view_at(0.2F)).g, full / 2, 1e-4);
    material = {.base_color = vec3(0), .roughness = 0, .ior = 2, .specular_color = {1, 0.5F, 100}};
    EXPECT_LT(glm::distance(albedo_of(material, view_at(1)), vec3(1.0F / 9, 0.5F / 9, 1)), 1e-3);
}

TEST(Layers, AnisotropyStretchesHighlightsAlongItsDirection) {
    Material material{.roughness = 0.2F, .metallic = 1, .anisotropy = 0.7F};
    const auto stretch = [&] {
        const Bsdf bsdf = bsdf_of(material, view_at(1));
        return bsdf.evaluate(view_at(0.9F)).narrow.g / bsdf.evaluate(view_at(0.9F, 0.25F)).narrow.g;
    };
    EXPECT_GT(stretch(), 100);
    material.anisotropy_rotation = pi / 2;
    EXPECT_LT(stretch(), 0.01);
    material.map(Slot::anisotropy) = map_of({{128, 255, 255, 255}});
    EXPECT_GT(stretch(), 100);
}

// A film of index √n, a quarter of a wavelength thick, cancels the reflection; one of half a wavelength has no effect.
TEST(Layers, AThinFilmInterferes) {
    const auto green = [](float waves) {
        const Material material{.base_color = vec3(0),
                                .roughness = 0,
                                .ior = 2.25F,
                                .iridescence = 1,
                                .iridescence_ior = 1.5F,
                                .iridescence_thickness = vec2(waves * 550 / 1.5F)};
        return albedo_of(material, view_at(1)).g;
    };
    EXPECT_LT(green(0.25F), 0.01);
    EXPECT_NEAR(green(0.5F), f0_of(2.25F), 0.01);
}

TEST(Glass, AbsorbsByBeersLaw) {
    Material material = glass();
    material.specular = 0;
    material.attenuation_color = {0.5F, 0.8F, 1};
    material.attenuation_distance = 2;
    for (const float depth : {1.0F, 2.0F, 6.0F}) {
        for (const bool alone : {false, true}) {
            Rig rig;
            rig.settings.transport.global_illumination = rig.settings.transport.shadows = !alone;
            const vec3 seen = rig.add(shapes::cube, material, vec3(0), {9, depth / 2, 9}).look({0, 9, 0}, 0.1F).mean();
            EXPECT_LT(glm::distance(seen, glm::pow(material.attenuation_color, vec3(depth / 2))), 0.005);
        }
    }
}

TEST(Glass, RefractsBySnellsLawAndBendsBlueMost) {
    Material material = glass();
    material.dispersion = 2;  // an Abbe number of 10
    const Shot shot = Rig().add(shapes::sheet, material).shot();
    const Surface surface(*shot.stage, {}, view_at(0.6F));
    for (const auto& [channel, ior] : {std::pair(0, 1.475), {1, 1.5}, {2, 1.525}}) {
        const Scattering refracted = Bsdf(surface, MIN_ALPHA, channel).sample({0.01F, 0.5F}, 0.9F);
        EXPECT_TRUE(refracted.through);
        EXPECT_NEAR(-refracted.direction.x, 0.8 / ior, 1e-3);
    }
    const vec3 white = Rig().add(shapes::ball, material).look({0, 3, 0}, 0.7F).mean();
    EXPECT_LT(glm::distance(white, vec3(1)), 0.02);
}

TEST(Glass, ShowsAPlainBackground) {
    Rig rig;
    rig.settings.background.kind = Background::color;
    rig.settings.background.color = vec3(0);
    EXPECT_NEAR(rig.add(shapes::sheet, glass(0, 0)).look({0, 1, 0}, 0.1F).mean().g, 0.04, 0.005);
}

TEST(Glass, LeavesNeitherBlackShadowsNorFireflies) {
    for (const float thickness : {0.0F, 1.0F}) {
        for (const bool panorama : {false, true}) {
            Rig rig;
            rig.light({.type = LightType::directional, .intensity = panorama ? 0.0F : 1.0F, .direction = {0, -1, 0}});
            if (panorama) rig.environment.radiance = sunny_sky({0, 1});
            rig.add(shapes::ball, glass(0, thickness), {0, 2, 0}).add(shapes::sheet, matte(), vec3(0), vec3(3));
            const Image floor = rig.look({0, 0.1F, 0}, 0.5F).image();
            EXPECT_NEAR(pi * mean_of(floor).g, square(0.96), 0.05) << thickness << " " << panorama;
            EXPECT_LT(pi * brightest(floor), 1.1);
        }
    }
}

}  // namespace
}  // namespace burnish
