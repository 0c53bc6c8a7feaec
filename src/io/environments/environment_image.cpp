#include "io/environments/environment_image.hpp"

#include <numeric>
#include <optional>

#include "core/files.hpp"
#include "image/cube.hpp"
#include "image/formats/exif.hpp"
#include "image/formats/gain_map.hpp"
#include "image/resample.hpp"
#include "io/sources/source_images.hpp"

namespace burnish {
namespace {

constexpr int min_converted_width = 256;  // keeps the edges of a tiny cube's faces straight

// Where a face lies in a grid of squares, and how it is mirrored from cube_direction()'s.
struct FaceCell {
    ivec2 cell;
    bool flip_u;
    bool flip_v;
};

struct CubeLayout {
    std::string_view name;
    ivec2 cells;
    std::array<FaceCell, 6> faces;
};

// Crosses and strips are drawn for a left-handed world. Their front face goes to -Z, so that nothing is mirrored.
constexpr CubeLayout unfolded(std::string_view name, ivec2 cells, std::array<ivec2, 6> at, bool back_upside_down) {
    const auto& [right, left, up, down, front, back] = at;
    return {name,
            cells,
            {{{right, true, false},
              {left, true, false},
              {up, false, true},
              {down, false, true},
              {back, !back_upside_down, back_upside_down},
              {front, true, false}}}};
}

const CubeLayout cube_layouts[] = {
    unfolded("horizontal cross", {4, 3}, {{{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {3, 1}}}, false),
    unfolded("vertical cross", {3, 4}, {{{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {1, 3}}}, true),
    unfolded("horizontal strip", {6, 1}, {{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}}}, false),
    unfolded("vertical strip", {1, 6}, {{{0, 0}, {0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}}}, false)};

// OpenEXR's own strip is right-handed already.
const CubeLayout exr_cube_layout =
    unfolded("OpenEXR cube map", {1, 6}, {{{0, 0}, {0, 1}, {0, 2}, {0, 3}, {0, 5}, {0, 4}}}, false);

std::string describe_size(ivec2 size) {
    const ivec2 ratio = size / std::gcd(size.x, size.y);
    if (ratio.x <= 16 && ratio.y <= 16) return fmt::format("{}x{} ({}:{})", size.x, size.y, ratio.x, ratio.y);
    return fmt::format("{}x{} ({:.2f}:1)", size.x, size.y, double(size.x) / size.y);
}

bool is_about_two_to_one(ivec2 size) {
    return std::abs(size.x - 2 * size.y) <= size.x / 50;  // 2%: stitchers leave a few rows over
}

// Null for a panorama.
const CubeLayout* layout_of(const ImageInfo& info) {
    const ivec2 size = info.size;
    if (info.projection == Projection::cube && size.y == 6 * size.x) return &exr_cube_layout;
    for (const CubeLayout& layout : cube_layouts) {
        if (size.x * layout.cells.y == size.y * layout.cells.x) return &layout;
    }
    if (is_about_two_to_one(size) || info.projection == Projection::latitude_longitude) return nullptr;
    fail("{} is not a panorama (2:1), a cube cross (4:3, 3:4) or a cube strip (6:1, 1:6){}", describe_size(size),
         size.x == size.y ? "; a mirror ball or angular map must be unwrapped first" : "");
}

ivec2 reduced_size(ivec2 size, const CubeLayout* layout, int max_width) {
    if (layout != nullptr) return layout->cells * std::min(size.x / layout->cells.x, std::max(max_width / 4, 1));
    const int height = std::max((std::min(size.x, max_width) + 1) / 2, 1);
    return {2 * height, height};
}

// NaN takes the mean of its neighbours; infinity, which is usually a sun that overflowed, takes the brightest.
float inpainted_value(const Image& image, ivec2 at, int channel) {
    float sum = 0;
    float brightest = 0;
    int count = 0;
    for (int y = std::max(at.y - 1, 0); y <= std::min(at.y + 1, image.height - 1); ++y) {
        for (int x = std::max(at.x - 1, 0); x <= std::min(at.x + 1, image.width - 1); ++x) {
            const float value = image.at(x, y)[channel];
            if (!std::isfinite(value)) continue;
            sum += value;
            brightest = std::max(brightest, value);
            ++count;
        }
    }
    return image.at(at.x, at.y)[channel] == infinity ? brightest : sum / float(std::max(count, 1));
}

// Gives how many texels were not finite. Negative ones, which lossy compression leaves everywhere, are not counted.
std::size_t repair_radiance(Image& image) {
    std::size_t repaired = 0;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            vec4& texel = image.at(x, y);
            const bool finite = std::isfinite(texel.r) && std::isfinite(texel.g) && std::isfinite(texel.b);
            for (int c = 0; c < 3 && !finite; ++c) {
                if (!std::isfinite(texel[c])) texel[c] = inpainted_value(image, {x, y}, c);
            }
            repaired += finite ? 0 : 1;
            texel = vec4(glm::clamp(vec3(texel), 0.0F, max_radiance), 1);
        }
    }
    return repaired;
}

// An ordinary photograph is 4:3 too, but its corners are not blank.
bool has_blank_corners(const Image& image, int side) {
    const vec3 blank = image.at(0, 0);
    const float tolerance = 0.002F + 0.03F * max_component(blank);  // a few 8-bit levels, as JPEG leaves
    std::size_t alike = 0;
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            for (const vec3 texel : {image.at(x, y), image.at(image.width - 1 - x, image.height - 1 - y)}) {
                alike += max_component(glm::abs(texel - blank)) <= tolerance ? 1 : 0;
            }
        }
    }
    return alike > std::size_t(side) * std::size_t(side);
}

CubeImage extract_faces(const Image& image, const CubeLayout& layout) {
    const int side = image.width / layout.cells.x;
    CubeImage cube;
    parallel_for(cube.size(), [&](std::size_t face) {
        const auto [cell, flip_u, flip_v] = layout.faces[face];
        cube[face] = Image(ivec2(side));
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                cube[face].at(flip_u ? side - 1 - x : x, flip_v ? side - 1 - y : y) =
                    image.at(cell.x * side + x, cell.y * side + y);
            }
        }
    });
    return cube;
}

// A stitcher may copy the note from the photographs that it joined.
bool is_turned(std::string_view jpeg, ivec2 size) {
    return !swaps_sides(jpeg_orientation(jpeg)) || !is_about_two_to_one(size);
}

// Gives the map, with its picture the same way up as the one that it brightens.
std::optional<GainMap> read_gain_map(std::string_view bytes, const Path& file, const Monitor& monitor, Image8& texels) {
    try {
        const std::optional<GainMap> map = find_gain_map(bytes);
        if (map) texels = decode_texture(map->jpeg, "its picture", Encoding::linear);
        if (map && is_turned(bytes, measure_texture(bytes, file)))
            texels = turn_upright(texels, jpeg_orientation(bytes));
        return map;
    } catch (const Error& error) {
        monitor.warn("{}: its gain map is left out, so its lights are dim: {}", file.string(), error.what());
        return std::nullopt;
    }
}

void stream_upright(const Path& file, const LoadContext& context, const BlockSink& sink) {
    const std::string extension = extension_of(file);
    if (extension != ".jpg" && extension != ".jpeg") return stream_source_image(file, context, sink);
    std::string bytes = context.read(file);
    Image8 gains;
    const std::optional<GainMap> gain_map = read_gain_map(bytes, file, context.monitor, gains);
    if (!gain_map && jpeg_orientation(bytes) == upright_orientation)
        return stream_image_bytes(std::move(bytes), file, sink);

    const Image8 image = decode_upright(bytes, file, context.monitor);
    if (gain_map && gains.size() != image.size()) gains = stretch(gains, image.size());
    constexpr int rows = 256;  // never the whole of it as floats
    for (int top = 0; top < image.height; top += rows) {
        Image block =
            to_image(crop(image, {0, top}, {image.width, std::min(rows, image.height - top)}), Encoding::srgb);
        parallel_for(gain_map ? std::size_t(block.height) : 0, [&](std::size_t y) {
            for (int x = 0; x < block.width && gain_map; ++x) {
                vec4& texel = block.at(x, int(y));
                texel = vec4(gain_map->apply(texel, vec3(gains.at(x, top + int(y))) / 255.0F), 1);
            }
        });
        try {
            sink({image.size(), "JPEG", gain_map.has_value()}, {0, top}, block);
        } catch (const Cancelled&) {
            throw;
        } catch (const Error& error) {
            fail_in(file, "{}", error.what());
        }
    }
}

}  // namespace

Image8 decode_upright(std::string_view bytes, const Path& file, const Monitor& monitor) {
    Image8 stored = decode_texture(bytes, file, Encoding::srgb);
    const int orientation = jpeg_orientation(bytes);
    if (orientation == upright_orientation) return stored;
    if (is_turned(bytes, stored.size())) return turn_upright(stored, orientation);
    monitor.warn("{}: its EXIF turn is ignored, as it would stand the panorama on end", file.string());
    return stored;
}

EnvironmentImage read_environment_image(const Path& file, const LoadContext& context, int max_width) {
    ImageInfo stored;
    const CubeLayout* layout = nullptr;
    Image image;
    std::optional<Resampler> resampler;
    std::size_t repaired = 0;
    std::size_t texels_read = 0;
    stream_upright(file, context, [&](const ImageInfo& info, ivec2 corner, Image& block) {
        texels_read += block.texels.size();
        context.monitor.progress("Reading " + file.filename().string(),
                                 float(texels_read) / float(info.size.x) / float(info.size.y));
        stored = info;
        layout = layout_of(info);
        repaired += repair_radiance(block);
        const ivec2 size = reduced_size(info.size, layout, max_width);
        if (size == info.size) return place_block(image, size, corner, std::move(block));
        using enum Resampler::Measure;
        if (!resampler) resampler.emplace(info.size, size, layout != nullptr ? area : solid_angle);
        resampler->add(corner, block);
    });
    if (resampler) image = resampler->take();
    if (repaired > 0) context.monitor.warn("{}: repaired {} NaN or infinite texels", file.string(), repaired);

    if (layout != nullptr) {
        const int side = image.width / layout->cells.x;
        if (layout->name.ends_with("cross") && !has_blank_corners(image, side)) {
            fail_in(file, "{} has the shape of a cube cross, but its corners are not blank",
                    describe_size(stored.size));
        }
        const CubeImage cube = extract_faces(image, *layout);
        image = {};
        image = cube_to_panorama(cube, std::max(4 * side, std::min(max_width, min_converted_width)));
    } else if (stored.projection == Projection::latitude_longitude) {
        roll_panorama(image, -0.25F);  // OpenEXR has +Z in the middle, where we have +X
    }
    for (vec4& texel : image.texels) texel.a = 1;
    return {std::move(image), stored, layout != nullptr ? layout->name : "panorama"};
}

}  // namespace burnish
