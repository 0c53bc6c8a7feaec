// Writes the definitions for scene/materials/albedo_tables.hpp to the file that is named.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <span>

#include "core/math.hpp"

namespace burnish {
namespace {

#include "lib/microfacet.glsl"
#include "lib/sheen.glsl"

constexpr int directions = 1024;  // on a golden spiral

vec3 view_at(float cosine, float azimuth = 0) {
    const float z = max(cosine, 1e-3F);
    return {std::sqrt(1 - square(z)) * unit_circle(azimuth), z};
}

vec4 integrate_ggx(vec3 v, vec2 roughness) {
    const vec2 alpha = max(square(roughness), MIN_ALPHA);
    vec2 sum(0);
    vec3 mean(0);
    for (int i = 0; i < directions; ++i) {
        const vec3 h = sample_visible_GGX(v, (float(i) + 0.5F) / directions, float(i) * GOLDEN_ANGLE, alpha);
        const vec2 AB = split_sum_sample(v, h, alpha);
        sum += AB;
        mean += glm::reflect(-v, h) * (AB.x + AB.y);
    }
    const float off_mirror = v.x * mean.z + v.z * mean.x;
    return {sum / float(directions), saturate(off_mirror / max(off_mirror - mean.x, 1e-6F)), 1};
}

vec4 integrate_sheen(vec2 point) {
    const vec3 v = view_at(square(point.x));
    vec4 sum(0);
    for (int i = 0; i < directions; ++i) {
        // The samples crowd at the horizon, as the lobe does.
        const float root = (float(i) + 0.5F) / directions;
        const vec3 l(std::sqrt(1 - square(square(root))) * unit_circle(float(i) * GOLDEN_ANGLE), square(root));
        const float sin2_nh = sin2_between(vec3(0, 0, 1), glm::normalize(v + l));
        const float lobe = charlie_lobe(v.z, l.z, sin2_nh, charlie_alpha(point.y));
        sum += vec4(1, l.x, abs(l.y), l.z) * (lobe + 1e-9F) * 4.0F * pi * root;
    }
    return {sum.x / directions, vec3(sum.y, sum.z, sum.w) / sum.x};
}

// The first `channels` of each entry's value, as C++.
template <int N, class Function>
std::string tabulate(glm::vec<N, int> size, int channels, const Function& value_at) {
    int count = 1;
    for (int axis = 0; axis < N; ++axis) count *= size[axis];
    std::string text;
    for (int entry = 0; entry < count; ++entry) {
        glm::vec<N, float> index(0);
        for (int axis = 0, rest = entry; axis < N; rest /= size[axis++]) index[axis] = float(rest % size[axis]);
        const vec4 value = value_at(index);
        text += fmt::format("{:.7e}F,\n", fmt::join(std::span(&value[0], channels), "F, "));
    }
    return text;
}

template <class Function>
std::string texture(std::string_view name, int size, const Function& f) {
    return fmt::format("constexpr float {0}_texels[]{{\n{1}}};\nconstinit const TableTexture {0}{{{2}, {0}_texels}};\n",
                       name, tabulate(ivec2(size), 4, [&](vec2 index) { return f((index + 0.5F) / float(size)); }),
                       size);
}

template <int N, class Function>
std::string table(std::string_view name, glm::vec<N, int> size, int channels, const Function& f) {
    using Point = glm::vec<N, float>;
    return fmt::format(
        "constexpr float {0}_values[]{{\n{1}}};\nconstinit decltype({0}) {0}{{{{{2}}}, "
        "{0}_values}};\n",
        name, tabulate(size, channels, [&](Point index) { return f(index / Point(size - 1)); }),
        fmt::join(std::span(&size[0], N), ", "));
}

std::string all_tables() {
    const auto brdf = [](vec2 p) { return integrate_ggx(view_at(p.x), vec2(p.y)); };
    const auto ggx = [](vec2 p) { return integrate_ggx(view_at(square(p.x)), vec2(p.y)); };
    const auto anisotropic = [](vec4 p) {
        return integrate_ggx(view_at(square(p.x), (1 - square(p.y)) * pi / 2), {p.z, p.w});
    };
    return texture("shading_brdf_table", 64, brdf) + texture("baked_brdf_table", 128, brdf) +
           texture("sheen_texture_table", 64, integrate_sheen) + table("ggx_table", ivec2(32, 32), 2, ggx) +
           table("sheen_table", ivec2(24, 16), 1, integrate_sheen) +
           table("anisotropic_ggx_table", ivec4(12, 7, 10, 10), 2, anisotropic);
}

}  // namespace
}  // namespace burnish

int main(int argc, char** argv) {
    if (argc != 2) return 2;
    std::ofstream file(argv[1]);
    return file << burnish::all_tables() << std::flush ? 0 : 1;
}
