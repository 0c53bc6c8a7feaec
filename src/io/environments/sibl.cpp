#include "io/environments/sibl.hpp"

#include "image/panorama.hpp"
#include "image/resample.hpp"

namespace burnish {
namespace {

constexpr int max_backdrop_width = 8192;  // a texture size that every desktop GPU takes
constexpr int min_painted_width = 1024;   // a narrower panorama cannot hold a sharp sun

// Radii in degrees. A set gives no sizes, and places its lights by hand, so they are sought in a narrow and a wide
// cone.
constexpr float sun_radius = 0.5F;
constexpr float lamp_radius = 3;
constexpr float narrow_search = 10;
constexpr float wide_search = 25;
constexpr float blurred_search = 60;  // a blurred image has spread a light over most of a hemisphere

constexpr float present_share = 0.25F;  // of a light's declared irradiance; photographs clip the rest

void require_equirectangular(const SiblImage& image, const Path& file, const Monitor& monitor) {
    if (image.map != 1) {
        fail_in(file, "'{}' has map type {}; only type 1, equirectangular, is supported", image.file, image.map);
    }
    if (image.offset.y != 0) monitor.warn("{}: the vertical offset of '{}' is ignored", file.string(), image.file);
}

// Calls visit(texel, cosine to the axis, solid angle) for the texels within `radius` of the axis.
template <class Visit>
void visit_cone(Image& panorama, vec3 axis, float radius, const Visit& visit) {
    const vec2 size = panorama.size();
    std::vector<float> toward(std::size_t(panorama.width));  // the cosine of each column's point on the horizon
    for (std::size_t x = 0; x < toward.size(); ++x) {
        toward[x] = glm::dot(axis, panorama_direction({(float(x) + 0.5F) / size.x, 0.5F}));
    }
    const float min_cosine = std::cos(radius);
    for (int y = 0; y < panorama.height; ++y) {
        const float v = (float(y) + 0.5F) / size.y;
        if (std::abs(v - panorama_uv(axis).y) * pi > radius) continue;
        const vec3 meridian = panorama_direction({0.5F, v});
        const float solid_angle = panorama_solid_angle(panorama.size(), y);
        for (int x = 0; x < panorama.width; ++x) {
            const float cosine = meridian.x * toward[std::size_t(x)] + meridian.y * axis.y;
            if (cosine >= min_cosine) visit(panorama.at(x, y), cosine, solid_angle);
        }
    }
}

// The light within `radius` of the axis, beyond the level of the ring that reaches half as far again.
float excess_light(Image& panorama, vec3 axis, float radius) {
    glm::dvec2 inside(0);  // light, and solid angle
    glm::dvec2 ring(0);
    const float edge = std::cos(radius);
    visit_cone(panorama, axis, 1.5F * radius, [&](vec4 texel, float cosine, float solid_angle) {
        (cosine >= edge ? inside : ring) += glm::dvec2(luminance(texel) * solid_angle, solid_angle);
    });
    return ring.y > 0 ? float(inside.x - inside.y * ring.x / ring.y) : 0;
}

Image enlarged_panorama(const Image& panorama, int width) {
    Image result({width, width / 2});
    for (int y = 0; y < result.height; ++y) {
        for (int x = 0; x < width; ++x) {
            result.at(x, y) = sample_panorama(panorama, (vec2(x, y) + 0.5F) / vec2(result.size()));
        }
    }
    return result;
}

void paint_disc(Image& panorama, vec3 axis, float radius, vec3 irradiance) {
    radius = std::max(radius, 1.5F * pi / float(panorama.height));  // 1.5 texels, so that it covers some
    float projected_solid_angle = 0;
    visit_cone(panorama, axis, radius,
               [&](vec4, float cosine, float solid_angle) { projected_solid_angle += cosine * solid_angle; });
    visit_cone(panorama, axis, radius,
               [&](vec4& texel, float, float) { texel += vec4(irradiance / projected_solid_angle, 0); });
}

// A set declares lights for renderers that cannot sample a panorama; usually the photograph holds them too.
void paint_missing_lights(Image& panorama, const std::vector<SiblLight>& lights, bool blurred, int min_width) {
    struct Disc {
        vec3 axis;
        float radius;
        vec3 irradiance;
    };
    std::vector<Disc> missing;
    for (const SiblLight& light : lights) {
        const vec3 axis = panorama_direction(light.uv);
        const vec3 irradiance = srgb_to_linear(light.color / 255.0F) * light.multiplier;
        const float declared = luminance(irradiance);
        const float near = std::max(excess_light(panorama, axis, glm::radians(narrow_search)),
                                    excess_light(panorama, axis, glm::radians(blurred ? blurred_search : wide_search)));
        const float present = std::max(near, 0.0F);
        if (present >= present_share * declared) continue;
        missing.push_back({axis, glm::radians(light.name == "sun" ? sun_radius : lamp_radius),
                           irradiance * (1 - present / declared)});
    }
    if (!missing.empty() && panorama.width < min_width) panorama = enlarged_panorama(panorama, min_width);
    for (const Disc& disc : missing) paint_disc(panorama, disc.axis, disc.radius, disc.irradiance);
}

}  // namespace

EnvironmentImage load_sibl_light(const SiblSet& set, const Path& file, const LoadContext& context, bool apply_gamma,
                                 int max_width) {
    std::string missing;
    for (const SiblImage* image : {&set.reflection, &set.blurred, &set.background}) {
        const std::optional<Path> path = find_sibl_image(file, image->file);
        if (!path) {
            if (!image->file.empty()) missing += (missing.empty() ? "'" : ", '") + image->file + "'";
            continue;
        }
        require_equirectangular(*image, file, context.monitor);
        if (!missing.empty()) {
            context.monitor.warn("{}: cannot find {}; lighting with '{}' instead", file.string(), missing, image->file);
        }
        EnvironmentImage light = read_environment_image(*path, context, max_width);
        const bool has_gamma = apply_gamma && image->gamma > 0;
        for (vec4& texel : light.panorama.texels) {
            const vec3 value = has_gamma ? glm::pow(vec3(texel), vec3(1 / image->gamma)) : vec3(texel);
            texel = vec4(glm::min(glm::min(value, max_radiance) * image->multiplier, max_radiance), 1);
        }
        roll_panorama(light.panorama, image->offset.x);
        paint_missing_lights(light.panorama, set.lights, image == &set.blurred, std::min(min_painted_width, max_width));
        roll_panorama(light.panorama, set.north);
        return light;
    }
    if (missing.empty()) fail_in(file, "the set names no image (REFfile, EVfile or BGfile)");
    fail_in(file, "cannot find any of the set's images: {}", missing);
}

Image8 load_sibl_backdrop(const SiblSet& set, const Path& file, const LoadContext& context) {
    const SiblImage& image = set.background;
    const bool lights_the_scene =
        !find_sibl_image(file, set.reflection.file) && !find_sibl_image(file, set.blurred.file);
    if (image.file.empty() || is_linear_format(image.file) || lights_the_scene) return {};
    const std::optional<Path> path = find_sibl_image(file, image.file);
    if (!path) {
        context.monitor.warn("{}: cannot find the background '{}'; showing the light instead", file.string(),
                             image.file);
        return {};
    }
    require_equirectangular(image, file, context.monitor);
    Image8 backdrop = decode_upright(context.read(*path), *path, context.monitor);
    if (backdrop.width > max_backdrop_width) {
        backdrop = resize(backdrop, {max_backdrop_width, max_backdrop_width / 2}, Encoding::srgb);
    }
    roll_panorama(backdrop, image.offset.x + set.north);
    return backdrop;
}

}  // namespace burnish
