#include "workspace/bake/bake_targets.hpp"

#include <map>
#include <span>

#include "ibl/cube_uv.hpp"
#include "ibl/lighting.hpp"
#include "image/formats.hpp"
#include "image/gpu_texture.hpp"

namespace burnish {
namespace {

// These engines filter only half floats on every device, and an infinity would spread over the picture.
constexpr float largest_half = 65504;

void clip_to_half(std::span<Image> images) {
    for (Image& image : images) {
        for (vec4& texel : image.texels) texel = glm::min(texel, largest_half);
    }
}

BakedMaps clipped_to_half(BakedMaps maps) {
    clip_to_half(maps.sky);
    clip_to_half(maps.irradiance);
    for (CubeImage& level : maps.prefiltered) clip_to_half(level);
    return maps;
}

EngineFile half_float_file(std::string role, std::string name, const GpuTexture& texture,
                           const std::map<std::string, std::string>& ktx1_metadata = {}) {
    std::string bytes = name.ends_with(".ktx") ? encode_ktx1(texture, ktx1_metadata) : encode_ktx2(texture, 16);
    return {std::move(role),
            std::move(name),
            texture.levels[0][0]->width,
            int(texture.levels.size()),
            texture.channels == 2 ? "RG16F" : "RGBA16F",
            std::move(bytes)};
}

// Filament

// Its shader multiplies these by bare polynomials.
std::string scaled_harmonics(const std::array<vec3, 9>& harmonics) {
    std::string lines;
    for (std::size_t k = 0; k < harmonics.size(); ++k) {
        const vec3 scaled = harmonics[k] * harmonic_scales()[k];
        lines += fmt::format("{} {} {}\n", scaled.r, scaled.g, scaled.b);
    }
    return lines;
}

EngineBake bake_for_filament(const EngineRequest& request) {
    const mat3 quarter_turn(vec3(0, 0, -1), vec3(0, 1, 0), vec3(1, 0, 0));
    EngineBake bake{
        clipped_to_half(reoriented(bake_maps(request.environment, request.size, request.key_lights), quarter_turn)),
        "ktx", "the middle of the panorama is at +Z, as cmgen has it"};
    bake.files.push_back(half_float_file("sky", request.stem + "_skybox.ktx", cube_texture({&bake.maps.sky, 1})));
    bake.files.push_back(half_float_file("prefiltered", request.stem + "_ibl.ktx", cube_texture(bake.maps.prefiltered),
                                         {{"sh", scaled_harmonics(bake.maps.harmonics)}}));
    return bake;
}

// Khronos's glTF Sample Viewer, and those that follow it

EngineBake bake_for_khronos(const EngineRequest& request) {
    std::vector<float> roughness(std::size_t(prefiltered_levels(request.size)));
    for (std::size_t level = 0; level < roughness.size(); ++level)
        roughness[level] = float(level) / float(roughness.size() - 1);
    EngineBake bake{clipped_to_half(bake_maps(request.environment, request.size, request.key_lights, roughness)),
                    "ktx2", "look cubes up with the world direction, as OpenGL defines them"};
    bake.files.push_back(half_float_file("sky", "sky.ktx2", cube_texture({&bake.maps.sky, 1})));
    bake.files.push_back(half_float_file("irradiance", "diffuse.ktx2", cube_texture({&bake.maps.irradiance, 1})));
    bake.files.push_back(half_float_file("prefiltered", "specular.ktx2", cube_texture(bake.maps.prefiltered)));
    bake.files.push_back(half_float_file("brdf", "brdf.ktx2", {{{&bake.maps.brdf}}, 2}));
    return bake;
}

// three.js

EngineFile cube_uv_file(const EngineRequest& request) {
    Image atlas = bake_cube_uv(request.environment, request.size, request.key_lights);
    clip_to_half({&atlas, 1});
    return {"cube_uv", "cube_uv.hdr", request.size, 1, "RGBE8", encode_radiance(atlas)};
}

EngineBake bake_for_three(const EngineRequest& request) {
    EngineBake bake{clipped_to_half(bake_maps(request.environment, request.size, request.key_lights)), "ktx2",
                    "negate x to look the cube up, as three.js does"};
    const BakedMaps mirrored = reoriented(bake.maps, mat3(vec3(-1, 0, 0), vec3(0, 1, 0), vec3(0, 0, 1)));
    bake.files.push_back(half_float_file("prefiltered", "pmrem.ktx2", cube_texture(mirrored.prefiltered)));
    bake.files.push_back(cube_uv_file(request));
    return bake;
}

}  // namespace

const std::vector<std::string>& bake_targets() {
    static const std::vector<std::string> targets{"filament", "three", "khronos"};
    return targets;
}

EngineBake bake_for_target(const std::string& target, const EngineRequest& request) {
    if (target == "filament") return bake_for_filament(request);
    return target == "three" ? bake_for_three(request) : bake_for_khronos(request);
}

}  // namespace burnish
