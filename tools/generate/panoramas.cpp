#include "assets.hpp"
#include "core/files.hpp"
#include "image/codecs.hpp"
#include "image/color.hpp"
#include "image/panorama.hpp"
#include "image/resample.hpp"
#include "paint.hpp"
#include "places.hpp"

namespace burnish::generate {
namespace {

constexpr ivec2 panorama_size(1536, 768);

struct PanoramaRecipe {
    const char* name;
    const char* comment;
    Place (*make)();
};

// Of the texel (x, y), with `rays` by `rays` samples.
template <class Function>
vec3 texel_mean(int x, int y, int rays, Function value_along) {
    return block_mean(x, y, rays, [&](int fine_x, int fine_y) {
        return value_along(panorama_direction((vec2(fine_x, fine_y) + 0.5F) / vec2(rays * panorama_size)));
    });
}

// The disc is about two texels across, so its coverage is sampled finely and then scaled to the exact energy.
void add_sun(Image& image, const Place& place) {
    const float angular_radius = glm::radians(0.267F);
    const auto disc = [&](vec3 direction) { return float(glm::distance(direction, place.to_sun) < angular_radius); };
    const ivec2 middle(panorama_uv(place.to_sun) * vec2(panorama_size));
    std::vector<std::pair<ivec2, float>> covered;
    float solid_angle = 0;
    for (int y = middle.y - 3; y <= middle.y + 3; ++y) {
        for (int x = middle.x - 8; x <= middle.x + 8; ++x) {
            covered.emplace_back(ivec2((x + image.width) % image.width, y), texel_mean(x, y, 16, disc).x);
            solid_angle += covered.back().second * panorama_solid_angle(panorama_size, y);
        }
    }
    for (const auto& [texel, share] : covered) {
        image.at(texel.x, texel.y) += vec4(place.sun_irradiance * share / solid_angle, 0);
    }
}

// The luminance of a white Lambert surface that is turned to catch the most light.
float brightest_white(const Image& image) {
    const Image small = resize_panorama(image, {64, 32});
    std::vector<vec3> directions;
    std::vector<float> fluxes;
    for (int y = 0; y < small.height; ++y) {
        for (int x = 0; x < small.width; ++x) {
            directions.push_back(panorama_direction((vec2(x, y) + 0.5F) / vec2(small.size())));
            fluxes.push_back(luminance(small.at(x, y)) * panorama_solid_angle(small.size(), y));
        }
    }
    float most = 0;
    for (const vec3 normal : directions) {
        float irradiance = 0;
        for (std::size_t i = 0; i < fluxes.size(); ++i)
            irradiance += fluxes[i] * saturate(glm::dot(normal, directions[i]));
        most = glm::max(most, irradiance);
    }
    return most / pi;
}

Image8 make_icon(const Image& image) {
    return map_texels(resize_panorama(image, {256, 128}),
                      [](vec4 texel) { return opaque_texel(linear_to_srgb(1.0F - glm::exp(-1.4F * vec3(texel)))); });
}

std::string describe_set(const PanoramaRecipe& recipe, const Place& place, float exposure) {
    std::string title = recipe.name;
    title[0] = char(std::toupper(title[0]));
    std::string text = fmt::format(
        "[Header]\nICOfile = \"{0}_icon.jpg\"\nName = \"{1}\"\nAuthor = \"Burnish\"\nComment = \"{2}\"\n\n"
        "[Reflection]\nREFfile = \"{0}.hdr\"\nREFmap = 1\nREFu = 0\nREFv = 0\nREFheight = {3}\nREFmulti = 1\n"
        "REFgamma = 1\n",
        recipe.name, title, recipe.comment, panorama_size.y);
    if (const float peak = max_component(place.sun_irradiance); peak > 0) {
        const ivec3 color(opaque_texel(linear_to_srgb(place.sun_irradiance / peak)));
        const vec2 uv = panorama_uv(place.to_sun);
        text += fmt::format("\n[Sun]\nSUNcolor = {},{},{}\nSUNmulti = {:.3f}\nSUNu = {:.5f}\nSUNv = {:.5f}\n", color.r,
                            color.g, color.b, exposure * peak / pi, uv.x, uv.y);
    }
    return text;
}

void write_sibl_set(const Path& resources, const PanoramaRecipe& recipe) {
    const Place place = recipe.make();
    Image image =
        paint(panorama_size, [&](int x, int y) { return vec4(texel_mean(x, y, 2, std::cref(place.radiance)), 1); });
    if (place.sun_irradiance != vec3(0)) add_sun(image, place);
    const float exposure = 1.1F / brightest_white(image);
    for (vec4& texel : image.texels) texel *= vec4(vec3(exposure), 1);

    const std::string stem = (resources / "hdr" / recipe.name / recipe.name).string();
    write_image(stem + ".hdr", image);
    write_image(stem + "_icon.jpg", make_icon(image));
    write_file(stem + ".ibl", describe_set(recipe, place, exposure));
}

}  // namespace

std::vector<Asset> panorama_assets() {
    std::vector<Asset> assets;
    for (const PanoramaRecipe& recipe : {PanoramaRecipe{"softbox", "A grey studio with four soft boxes", make_softbox},
                                         {"noon", "A terrace on a dry lake under a high sun", make_noon},
                                         {"dusk", "Sunset over a mountain lake", make_dusk},
                                         {"neon", "A wet city square at night, with coloured lamps", make_neon}}) {
        assets.push_back({recipe.name, [recipe](const Path& resources) { write_sibl_set(resources, recipe); }});
    }
    return assets;
}

}  // namespace burnish::generate
