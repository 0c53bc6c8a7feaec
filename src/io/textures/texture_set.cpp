#include "io/textures/texture_set.hpp"

#include <algorithm>
#include <atomic>

#include "core/files.hpp"
#include "core/text.hpp"
#include "image/codecs.hpp"
#include "image/resample.hpp"
#include "io/sources/sources.hpp"
#include "io/textures/encoded_image.hpp"

namespace burnish {
namespace {

constexpr Slot set_slots[] = {Slot::base_color, Slot::normal,  Slot::roughness, Slot::metallic,
                              Slot::occlusion,  Slot::opacity, Slot::emission,  Slot::specular};

// The first of the files that suit the slot best: by kind, then not from a specular workflow, then by the plainer name.
void choose_file(Slot slot, const std::vector<NamedMap>& names, std::vector<TextureMatch>& matches) {
    TextureMatch* best = nullptr;
    std::tuple<int, bool, int, bool> best_rank;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::optional<MapKind> kind = names[i].kind;
        const std::optional<MapChannel> channel = kind ? channel_for(*kind, slot) : std::nullopt;
        if (!channel) continue;
        const std::string extension = extension_of(matches[i].file);
        const std::tuple rank(channel->rank, names[i].specular_workflow, names[i].other_words,
                              is_linear_format(matches[i].file) || extension == ".psd" || extension == ".gif");
        if (best != nullptr && rank >= best_rank) continue;
        best = &matches[i];
        best_rank = rank;
    }
    if (best != nullptr) best->slots.push_back(slot);
}

std::vector<TextureMatch> match_one_folder(const Path& folder) {
    std::vector<TextureMatch> matches;
    std::vector<std::string> stems;
    for (const Path& file : list_source(folder)) {
        if (!is_image_path(file)) continue;
        matches.push_back({file});
        stems.push_back(file.stem().string());
    }
    const std::vector<NamedMap> names = match_map_names(stems);
    bool has_metal = false;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::optional<MapKind> kind = names[i].kind;
        matches[i].kind = kind == MapKind::specular && names[i].specular_workflow ? MapKind::reflection : kind;
        has_metal = has_metal || (kind && channel_for(*kind, Slot::metallic));
    }
    for (const Slot slot : set_slots) {
        if (slot != Slot::specular || !has_metal) choose_file(slot, names, matches);
    }
    return matches;
}

bool is_plain_folder(const Path& path) {
    return is_source_folder(path) && !is_archive_path(path);
}

bool holds_maps(const std::vector<TextureMatch>& matches) {
    return std::ranges::any_of(matches, [](const TextureMatch& match) { return match.kind.has_value(); });
}

// Vendors call normal maps "bump" and height maps "normal", so the colour decides.
Image8 as_opengl_normals(Image8 image, const EncodedImage& encoded, std::optional<MapKind> kind,
                         NormalConvention convention) {
    if (is_grey(image)) return encoded.decode_as_height(0);
    const bool directx = convention == NormalConvention::by_name ? kind == MapKind::normal_directx
                                                                 : convention == NormalConvention::directx;
    if (directx) return flip_green(image);
    return image;
}

// Where a map's file is tile 1001 of several, gives it the name that stands for them all.
void gather_tiles(std::vector<TextureMatch>& matches, const Monitor& monitor) {
    for (TextureMatch& match : matches) {
        const std::optional<UdimName> tiles = parse_udim_name(match.file.string());
        if (match.slots.empty() || !tiles || !tiles->guessed) continue;
        const auto is_there = [&](const std::string& file) {
            return std::ranges::count(matches, Path(file), &TextureMatch::file) > 0;
        };
        if (!std::ranges::any_of(tiles->later_tiles(), is_there)) continue;
        match.file = tiles->with_token();
        warn_of_guessed_tiles(match.file, monitor);
    }
}

// One map for each of the match's slots, all sharing one image.
std::vector<TextureMap> load_matched(const TextureMatch& match, const LoadContext& context, NormalConvention normals) {
    const Slot first = match.slots.front();
    const std::optional<UdimName> tiles = parse_udim_name(match.file.filename().string());
    const EncodedImage encoded = tiles && !tiles->guessed
                                     ? EncodedImage::of_tiles(match.file.parent_path(), *tiles, first, context)
                                     : EncodedImage::of_file(match.file, first, context);
    auto image = std::make_shared<Image8>(encoded.decode(0, context.monitor).image);
    if (first == Slot::normal || first == Slot::clearcoat_normal) {
        *image = as_opengl_normals(std::move(*image), encoded, match.kind, normals);
    }
    std::vector<TextureMap> maps;
    for (const Slot slot : match.slots) {
        MapChannel source = (match.kind ? channel_for(*match.kind, slot) : std::nullopt).value_or(MapChannel());
        if (slot == Slot::opacity && !is_opaque(*image)) source.channel = 3;
        if (source.inverted) {
            for (Rgba8& texel : image->texels) texel[source.channel] = 255 - texel[source.channel];
        }
        maps.push_back({.image = image,
                        .source = match.file.string(),
                        .channel = source.channel,
                        .transform = encoded.uv_transform()});
    }
    return maps;
}

template <class Test>
float fraction_of_texels(const Image8& image, const Test& test) {
    return float(std::ranges::count_if(image.texels, test)) / float(image.texels.size());
}

// A specular workflow paints a metal black, and keeps its colour in the specular map.
bool has_black_metal(const Image8& color, const Image8& specular) {
    constexpr float black = 32;    // sRGB levels: darker than charcoal
    constexpr float bright = 160;  // an f0 of 0.35, twice a diamond's
    std::size_t metal = 0;
    for (std::size_t i = 0; i < color.texels.size(); ++i) {
        metal +=
            max_component(vec3(color.texels[i])) < black && max_component(vec3(specular.texels[i])) > bright ? 1 : 0;
    }
    return metal > color.texels.size() / 50;  // more than stray texels
}

struct MetalColor {
    vec3 base_color;
    float metallic;
};

// Solves diffuse = c (1 - m) and specular = mix(f0, c, m) for m by luminance, which leaves a quadratic.
MetalColor solve_metal(vec3 diffuse, vec3 specular) {
    constexpr float f0 = 0.04F;
    const float b = luminance(diffuse) + luminance(specular) - 2 * f0;
    const float excess = luminance(specular) - f0;
    if (excess <= 0) return {diffuse, 0};
    const float metallic = saturate((std::sqrt(b * b + 4 * f0 * excess) - b) / (2 * f0));
    return {glm::clamp(diffuse + specular - f0 * (1 - metallic), 0.0F, 1.0F), metallic};
}

// Where the specular map is a colour, trades it for a base colour and a metal map. Where it only scales the highlight,
// as it does beside a roughness map, the roughness has said that already and the map is dropped.
void resolve_specular(Material& material, MapKind kind, bool has_roughness_map) {
    const TextureMap specular_map = material.map(Slot::specular);
    TextureMap& color_map = material.map(Slot::base_color);
    const ivec2 size =
        color_map ? glm::max(color_map.image->size(), specular_map.image->size()) : specular_map.image->size();
    const auto fitted = [&](const Image8& image) {
        return image.size() == size ? image : resize(image, size, Encoding::srgb);
    };
    Image8 color = color_map ? fitted(*color_map.image) : Image8(size, Rgba8(0, 0, 0, 255));
    const Image8 specular = fitted(*specular_map.image);
    if (kind != MapKind::reflection && !(color_map && has_black_metal(color, specular))) {
        if (has_roughness_map) material.map(Slot::specular) = {};
        return;
    }

    Image8 metal(size);
    const LevelDecoder<Rgba8> decode(Encoding::srgb);
    parallel_for(std::size_t(size.y), [&](std::size_t row) {
        for (int x = 0, y = int(row); x < size.x; ++x) {
            Rgba8& texel = color.at(x, y);
            const MetalColor solved = solve_metal(decode({texel.r, texel.g, texel.b, 255}), decode(specular.at(x, y)));
            texel = {glm::round(255.0F * linear_to_srgb(solved.base_color)), texel.a};
            metal.at(x, y) = {vec3(std::round(255 * solved.metallic)), 255};
        }
    });
    color_map = {.image = std::make_shared<Image8>(std::move(color)), .transform = specular_map.transform};
    material.map(Slot::metallic) = {.image = std::make_shared<Image8>(std::move(metal)),
                                    .transform = specular_map.transform};
    material.map(Slot::specular) = {};
}

AlphaMode alpha_mode_of(const TextureMap& map, int channel) {
    constexpr int solid = 250;  // and above, as lossy compression leaves 255
    if (!map || fraction_of_texels(*map.image, [&](Rgba8 t) { return t[channel] < solid; }) == 0)
        return AlphaMode::opaque;
    return is_cutout(*map.image, channel) ? AlphaMode::mask : AlphaMode::blend;
}

// A map multiplies its value, so the value must be 1.
void reset_mapped_factors(Material& material) {
    if (material.map(Slot::base_color)) material.base_color = vec3(1);
    if (material.map(Slot::roughness)) material.roughness = 1;
    if (material.map(Slot::metallic)) material.metallic = 1;
    if (material.map(Slot::emission)) material.emission = vec3(1);
    const TextureMap& opacity = material.map(Slot::opacity);
    material.alpha_mode =
        opacity ? alpha_mode_of(opacity, opacity.channel) : alpha_mode_of(material.map(Slot::base_color), 3);
    material.double_sided = material.alpha_mode != AlphaMode::opaque;
}

}  // namespace

std::vector<TextureMatch> match_texture_set(const Path& folder) {
    if (!is_source_folder(folder)) fail_in(folder, "not a folder");
    constexpr int max_depth = 3;  // as in Poliigon's NAME/REGULAR/2K
    std::vector<Path> level{folder};
    for (int depth = 0; depth <= max_depth; ++depth) {
        std::vector<Path> below;
        for (const Path& candidate : level) {
            std::vector<TextureMatch> matches = match_one_folder(candidate);
            const bool only_a_preview =
                matches.size() == 1 && std::ranges::any_of(list_source(candidate), is_plain_folder);
            if (holds_maps(matches) && !only_a_preview) return matches;
            std::ranges::copy_if(list_source(candidate), std::back_inserter(below), [](const Path& path) {
                std::error_code ignored;
                return is_source_folder(path) && !is_symlink(path, ignored) &&
                       !lower_case(path.filename().string()).starts_with("preview");
            });
        }
        std::stable_partition(below.begin(), below.end(), is_plain_folder);  // unpacked comes before zipped
        level = std::move(below);
    }
    return match_one_folder(folder);
}

Material load_texture_set(const Path& folder, const LoadContext& context, NormalConvention normals) {
    context.admit_folder(folder);
    std::vector<TextureMatch> matches = match_texture_set(folder);
    if (matches.empty()) fail_in(folder, "the folder holds no images");
    gather_tiles(matches, context.monitor);
    std::erase_if(matches, [](const TextureMatch& match) { return match.slots.empty(); });
    if (matches.empty()) fail_in(folder, "no image is named as a map is (albedo, normal, roughness, metallic, ao...)");

    Material material;
    material.name = (folder.has_filename() ? folder : folder.parent_path()).filename().string();
    if (is_archive_path(material.name)) material.name = Path(material.name).stem().string();
    std::atomic<int> done = 0;
    parallel_for(matches.size(), [&](std::size_t i) {
        context.monitor.progress("Reading " + material.name, float(done) / float(matches.size()));
        const std::vector<TextureMap> maps = load_matched(matches[i], context, normals);
        for (std::size_t m = 0; m < maps.size(); ++m) material.map(matches[i].slots[m]) = maps[m];
        ++done;
    });

    const bool has_roughness_map = std::ranges::count(matches, MapKind::roughness, &TextureMatch::kind) > 0;
    for (const TextureMatch& match : matches) {
        if (match.kind && match.slots[0] == Slot::specular) resolve_specular(material, *match.kind, has_roughness_map);
    }
    reset_mapped_factors(material);
    return material;
}

TextureMap load_map(const Path& file, Slot slot, const LoadContext& context, NormalConvention normals) {
    const Slot like = slot == Slot::clearcoat_normal ? Slot::normal : slot;
    return load_matched({file, match_map_name(file.stem().string(), like), {slot}}, context, normals).front();
}

}  // namespace burnish
