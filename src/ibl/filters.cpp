#include "ibl/filters.hpp"

#include "image/panorama.hpp"

namespace burnish {
namespace {

// From here up, the lobe spans many texels of a panorama small enough to sum whole.
constexpr float summed_roughness = 0.5F;
constexpr ivec2 summed_size{48, 24};

// The narrower a lobe, the fewer texels it covers and the fewer samples it needs.
constexpr int least_samples = 8;
constexpr float samples_per_alpha = 1000;

// A software rasteriser hands squares of this width to its threads.
constexpr int raster_tile = 64;

void aim_at_face(const gl::Program& program, int face, int size) {
    const vec3 center = cube_direction(face, vec2(0.5F));
    const auto axis = [&](vec2 edge) { return glm::round(std::sqrt(2.0F) * cube_direction(face, edge) - center); };
    program.set(
        uniforms::CubeFace{.axes = mat3(axis({1, 0.5F}), axis({0.5F, 1}), center), .texel_size = 1 / float(size)});
}

void fill_cube(const gl::Program& program, const gl::Texture& cube, int level) {
    const int size = cube.size(level).x;
    if (size > raster_tile) {
        for (int face = 0; face < 6; ++face) {
            aim_at_face(program, face, size);
            gl::Target({{cube, level, face}}).fill();
        }
        return;
    }
    // One small face would keep one thread busy, so these are drawn side by side and then copied.
    const gl::Texture strip({{6 * raster_tile, size}, cube.spec().format});
    const gl::Target target({strip});
    for (int face = 0; face < 6; ++face) {
        aim_at_face(program, face, size);
        target.viewport({face * raster_tile, 0, size, size});
        target.fill();
    }
    for (int face = 0; face < 6; ++face) cube.copy_from_target({face * raster_tile, 0}, level, face);
}

// Towards the poles texels grow so narrow that evenly spread taps would miss them. Blur each row until they cannot.
void widen_polar_texels(Image& panorama) {
    std::vector<dvec4> sums(std::size_t(2) * panorama.width + 1);
    for (int y = 0; y < panorama.height; ++y) {
        const float sine = std::sin(pi * (float(y) + 0.5F) / float(panorama.height));
        const int reach = glm::min(int(0.5F / sine), (panorama.width - 1) / 2);
        if (reach == 0) continue;
        for (int x = 0; x < 2 * panorama.width; ++x) sums[x + 1] = sums[x] + dvec4(panorama.at(x % panorama.width, y));
        for (int x = 0; x < panorama.width; ++x) {
            panorama.at((x + reach) % panorama.width, y) = (sums[x + 2 * reach + 1] - sums[x]) / (2.0 * reach + 1);
        }
    }
}

gl::Texture make_source_cube(gl::Programs& programs, Image panorama, int size) {
    gl::Texture cube({ivec2(size), gl::Format::rgba32f, gl::Shape::cube, 1, gl::count_levels(ivec2(size))});
    panorama_to_cube(programs, std::move(panorama), cube);
    const gl::Program& program = programs.use({"ibl/reduce_cube.frag"}).set(samplers::source, cube);
    cube.draw_mips([&](int level) { fill_cube(program, cube, level); });
    return cube;
}

}  // namespace

gl::Texture upload_panorama(const Image& panorama) {
    return gl::Texture({.size = panorama.size(), .format = gl::Format::rgba32f, .repeats_in_u = true},
                       panorama.texels.data());
}

void panorama_to_cube(gl::Programs& programs, Image panorama, const gl::Texture& cube, int level) {
    widen_polar_texels(panorama);
    const gl::Texture source = upload_panorama(panorama);
    const int taps = 1 + (panorama.width - 1) / (2 * cube.size(level).x);
    fill_cube(
        programs.use({"ibl/panorama_to_cube.frag"}).set(samplers::panorama, source).set(uniforms::Footprint{taps}),
        cube, level);
}

void prefilter(gl::Programs& programs, Image panorama, const std::vector<KeyLight>& suns, float roughness,
               const gl::Texture& cube, int level) {
    const bool summed = roughness >= summed_roughness;
    const int size = cube.size(level).x;
    const gl::Texture source =
        summed ? upload_panorama(panorama) : make_source_cube(programs, std::move(panorama), size);

    uniforms::Prefilter lobe{.alpha2 = square(square(roughness)),
                             .source_solid_angle = 4 * pi / float(6 * size * size),
                             .samples = least_samples + int(samples_per_alpha * square(roughness))};
    uniforms::Suns points{.sun_count = int(suns.size())};
    for (std::size_t i = 0; i < suns.size(); ++i) points.suns[i] = {suns[i].direction, suns[i].irradiance};
    gl::ProgramSpec spec{summed ? "ibl/prefilter_summed.frag" : "ibl/prefilter_sampled.frag"};
    const gl::Program& program = programs.use(spec);
    program.set(summed ? samplers::panorama : samplers::source, source).set(lobe).set(points);
    fill_cube(program, cube, level);
}

ivec2 prefilter_source_size(float roughness, int face_size) {
    return roughness >= summed_roughness ? summed_size : face_size * ivec2(4, 2);
}

gl::Texture upload_table(const TableTexture& table, gl::Format format) {
    return gl::Texture({ivec2(table.size), format}, table.texels);
}

}  // namespace burnish
