#include "gl/shader_inputs.hpp"
#include "support/render.hpp"

// A driver stalls on each new program, so what users change most often must need none.
namespace burnish {
namespace {

// With key lights of these angular radii, in degrees.
std::shared_ptr<const Environment> sky_with_suns(const std::vector<float>& radii) {
    return environment_of([&](vec3 d) {
        for (float angle = 0; const float radius : radii) {
            angle += 1;
            const vec3 sun = glm::normalize(vec3(std::cos(angle), 1, std::sin(angle)));
            if (glm::dot(d, sun) > std::cos(glm::radians(radius))) return 2000 / square(radius);
        }
        return 0.3F;
    });
}

// A surface of each kind that has a pass of its own, in haze, on a ground, under one lamp.
class Programs : public testing::Test {
protected:
    Programs() {
        const auto ball = shared_mesh(make_uv_sphere(12));
        const std::array materials = {Material{.roughness = 0.2F, .metallic = 1},
                                      Material{.opacity = 0.5F, .alpha_mode = AlphaMode::blend},
                                      Material{.roughness = 0, .transmission = 1, .thickness = 2}};
        for (double x = -2; const Material& material : materials)
            add_object(scene, "ball", ball, material, {.translation = {std::exchange(x, x + 2), 0, 0}});
        scene.lights = {{.intensity = 20, .position = {0, 4, 3}, .visible = false}};
        const Field<Settings>& haze = find_field(settings_fields(), "haze");
        haze.set(settings, parse_value(haze, "0.1"));
        expect_new_picture();
    }

    void expect_new_picture() {
        Image8 picture = renderer.render_picture(make_shot(scene, settings, environment));
        EXPECT_FALSE(picture == last) << "the change did nothing";
        last = std::move(picture);
    }

    // The programs that drawing the shot as it now stands adds.
    int new_programs() {
        const int before = renderer.program_count();
        expect_new_picture();
        return renderer.program_count() - before;
    }

    Scene scene;
    Settings settings{.picture = {.width = 48, .height = 24},
                      .transport = {.bounce_rays = 2000, .ground = true},
                      .raster = {.shadow_size = 64}};
    std::shared_ptr<const Environment> environment = white_environment();
    Renderer renderer;
    Image8 last;
};

TEST_F(Programs, NoLightAndNoPanoramaNeedsANewOne) {
    for (const LightType type :
         {LightType::rectangle, LightType::sphere, LightType::spot, LightType::directional, LightType::point}) {
        for (const bool shadow : {true, false}) {
            scene.lights.push_back({.type = type,
                                    .intensity = type == LightType::directional ? 0.5F : 8.0F,
                                    .position = {float(scene.lights.size()) - 5, 4, 1},
                                    .direction = {0, -1, 0},
                                    .shadow = shadow,
                                    .visible = false,
                                    .falloff = shadow ? Falloff::physical : Falloff::film});
            EXPECT_EQ(new_programs(), 0) << int(type);
        }
    }
    for (const std::vector<float>& radii : {std::vector<float>{1}, {1, 6}, {4, 5, 6, 7}}) {
        environment = sky_with_suns(radii);
        EXPECT_EQ(new_programs(), 0) << radii.size() << " suns";
    }
    scene.lights.resize(MAX_LIGHTS / 2, {.intensity = 0.1F, .position = {0, 3, 3}, .shadow = false, .visible = false});
    EXPECT_EQ(new_programs(), 0);
    scene.lights.clear();
    environment = white_environment();
    EXPECT_EQ(new_programs(), 0);
}

TEST_F(Programs, NoViewAndNoPostEffectNeedsANewSurface) {
    const auto set = [&](const char* name, const std::string& value) {
        const Field<Settings>& field = find_field(settings_fields(), name);
        field.set(settings, parse_value(field, value));
        const int before = renderer.program_count("surface/surface.frag");
        renderer.draw(make_shot(scene, settings, environment));
        EXPECT_EQ(renderer.program_count("surface/surface.frag"), before) << name << " " << value;
    };
    EXPECT_EQ(renderer.program_count("surface/surface.frag"), 3);
    for (const std::string& view : find_field(settings_fields(), "view").choices) set("view", view);
    set("view", "final");
    for (const auto& [name, value] : std::initializer_list<std::pair<const char*, const char*>>{{"bloom", "off"},
                                                                                                {"tonemap", "agx"},
                                                                                                {"background", "none"},
                                                                                                {"ground", "off"},
                                                                                                {"reflections", "off"},
                                                                                                {"bounce", "off"},
                                                                                                {"shadows", "off"}})
        set(name, value);
}

}  // namespace
}  // namespace burnish
