#include "render/gpu/sky_texture.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "core/parallel.hpp"
#include "image/cubic.hpp"
#include "image/resample.hpp"

namespace burnish {
namespace {

constexpr int widest_enlarged = 2048;
constexpr int most_enlargement = 8;
constexpr std::size_t most_skies_kept = 6;
constexpr float largest_rgb9e5 = 65408;

using Int4 = std::int32_t __attribute__((vector_size(sizeof(Float4))));

// Four texels, whose mantissas have 9 bits each and share an exponent: a quarter the size of floats, and quick to look
// up.
Int4 pack_rgb9e5(std::array<Float4, 3> channels) {
    for (Float4& channel : channels) channel = largest_rgb9e5 * clamp01(channel * (1 / largest_rgb9e5));
    // Rounding may carry into the exponent, so the largest channel is rounded first.
    const Float4 largest = larger(larger(channels[0], channels[1]), larger(channels[2], Float4{} + 0x1p-16F));
    const Int4 exponent = ((std::bit_cast<Int4>(largest) + 0x4000) >> 23) - 111;
    const auto scale = std::bit_cast<Float4>((151 - exponent) << 23);
    const auto mantissa = [&](int c) { return __builtin_convertvector(channels[c] * scale + 0.5F, Int4); };
    return mantissa(0) | mantissa(1) << 9 | mantissa(2) << 18 | exponent << 27;
}

Float4 load_float4(const float* first) {
    Float4 values;
    std::memcpy(&values, first, sizeof(values));
    return values;
}

gl::Texture upload_enlarged(const Image& panorama, int factor, float unit) {
    const ivec2 size = panorama.size() * factor;
    const auto place = [&](int i) { return (float(i) + 0.5F) / float(factor) + 0.5F; };  // among the old texels, plus 1
    std::vector<std::uint32_t> packed(std::size_t(size.x) * size.y);
    parallel_for(std::size_t(size.y), [&](std::size_t y) {
        const int top = int(place(int(y))) - 2;
        const float t = glm::fract(place(int(y)));
        const auto source_row = [&](int i) { return &panorama.at(0, glm::clamp(top + i, 0, panorama.height - 1)); };
        const vec4* rows[] = {source_row(0), source_row(1), source_row(2), source_row(3)};
        const auto source = [&](int i, int x) { return to_float4(rows[i][x]); };
        // Channel by channel, so that four neighbours fill a register.
        std::array<std::vector<float>, 3> row;
        row.fill(std::vector<float>(panorama.width + 8));
        for (int i = 0, x = (2 * panorama.width - 2) % panorama.width; i < panorama.width + 4; ++i) {
            const Float4 texel =
                interpolate_cubic(source(0, x), source(1, x), source(2, x), source(3, x), t) * (1 / unit);
            for (int c = 0; c < 3; ++c) row[c][i] = texel[c];
            if (++x == panorama.width) x = 0;
        }
        for (int phase = 0; phase < factor; ++phase) {
            const float along = glm::fract(place(phase));
            for (int x = 0; x < panorama.width; x += 4) {
                const auto channel = [&](int c) {
                    const float* p = &row[c][x + int(place(phase))];
                    return interpolate_cubic(load_float4(p), load_float4(p + 1), load_float4(p + 2), load_float4(p + 3),
                                             along);
                };
                const Int4 texels = pack_rgb9e5({channel(0), channel(1), channel(2)});
                for (int i = 0; i < glm::min(4, panorama.width - x); ++i)
                    packed[y * size.x + (x + i) * factor + phase] = texels[i];
            }
        }
    });
    return gl::Texture({.size = size, .format = gl::Format::rgb9_e5, .repeats_in_u = true}, packed.data());
}

Image flatten_map(const Frame& frame, const GpuLighting& lighting, float level) {
    const gl::Texture flat({lighting.prefiltered.size(int(level)).x * ivec2(4, 2), gl::Format::rgba32f});
    const bool irradiance = frame.settings().view.kind == View::irradiance;
    frame.programs.use({"post/flatten_cube.frag"})
        .set(samplers::source, irradiance ? lighting.irradiance : lighting.prefiltered)
        .set(uniforms::CubeLevel{level, lighting.unit});
    gl::Target({flat}).fill();
    return flat.read();
}

// The level of the baked maps that the sky shows, or a negative number.
float shown_level(const Settings& settings, int levels) {
    const auto last = float(levels - 1);
    if (settings.view.kind == View::irradiance) return last - 1;
    if (settings.view.kind == View::prefiltered) return glm::min(settings.view.level, last);
    const float r = settings.background.blur;
    return settings.background.kind == Background::blurred && r > 0 ? roughness_to_level(r, last) : -1;
}

}  // namespace

SkyMap SkyTexture::update(const Frame& frame, const EnvironmentLight& light, EnvironmentMaps& maps) {
    const Settings& settings = frame.settings();
    if (settings.background.kind != Background::environment && settings.background.kind != Background::blurred)
        return {};
    const Entry& sky = find_or_make(frame, shown_level(settings, light.maps.prefiltered.spec().levels), maps);
    const vec3 tripod = panorama_tripod(frame.stage());
    return {&sky.texture,
            {.from_stage = light.block.from_stage,
             .scale = sky.unit * settings.lighting.intensity * frame.camera.exposure,
             .tripod = tripod,
             .tripod_height = tripod.y - frame.stage().bounds.min.y,
             .opacity = 1},
            settings.background.projected && frame.stage().radius > 0};
}

const SkyTexture::Entry& SkyTexture::find_or_make(const Frame& frame, float level, EnvironmentMaps& maps) {
    const Environment& environment = *frame.shot.environment;
    const bool irradiance = frame.settings().view.kind == View::irradiance;
    // The largest power of two that leaves a texel at least half a pixel wide.
    // An orthographic camera sees one direction of the sky, but its ground as if from the tripod.
    const float height = panorama_tripod(frame.stage()).y - frame.stage().bounds.min.y;
    const float distance = frame.camera.perspective > 0 ? 1 : frame.settings().background.projected ? 4 * height : 0;
    const float pixels_around = distance * pi * frame.camera.size.y / frame.camera.half_extent.y;
    const int most = glm::max(widest_enlarged, glm::max(environment.radiance.width, environment.backdrop.width));
    const int width = glm::min(int(std::bit_floor(unsigned(glm::clamp(2 * pixels_around, 256.0F, 1e6F)))), most);

    std::erase_if(kept_, [](const Entry& entry) { return entry.environment.expired(); });
    const auto found = std::ranges::find_if(kept_, [&](const Entry& entry) {
        return entry.environment.lock() == frame.shot.environment && entry.key == std::tuple(level, irradiance, width);
    });
    if (found != kept_.end()) {
        kept_.splice(kept_.begin(), kept_, found);
        return kept_.front();
    }

    Image made;
    if (level >= 0) {
        made = flatten_map(frame, *maps.whole(frame), level);
    } else if (!environment.backdrop.empty()) {
        made = to_image(environment.backdrop, Encoding::srgb);
    }
    const Image* panorama = made.empty() ? &environment.radiance : &made;
    if (panorama->width > width) {
        made = resize_panorama(*panorama, {width, width / 2});
        panorama = &made;
    }
    float peak = 0;
    for (const vec4& texel : panorama->texels) peak = glm::max(peak, max_component(texel));
    const float unit = peak > 0 ? std::exp2(std::ceil(std::log2(peak / largest_rgb9e5))) : 1;
    const int factor = glm::clamp(glm::min(width, widest_enlarged) / panorama->width, 1, most_enlargement);
    kept_.push_front(
        {frame.shot.environment, {level, irradiance, width}, upload_enlarged(*panorama, factor, unit), unit});
    if (kept_.size() > most_skies_kept) kept_.pop_back();
    return kept_.front();
}

}  // namespace burnish
