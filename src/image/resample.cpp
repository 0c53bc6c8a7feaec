#include "image/resample.hpp"

#include "image/float4.hpp"

namespace burnish {
namespace {

Image resampled(const Image& image, ivec2 size, Resampler::Measure measure) {
    Resampler resampler(image.size(), size, measure);
    resampler.add({0, 0}, image);
    return resampler.take();
}

vec4 sample_bilinear(const Image& image, vec2 uv, bool wrap_u) {
    const vec2 position = uv * vec2(image.size()) + 0.5F;  // of the later texel, so that it is not negative
    const ivec2 next = position;
    const vec2 t = position - vec2(next);
    ivec2 low = glm::clamp(next - 1, ivec2(0), image.size() - 1);
    ivec2 high = glm::clamp(next, ivec2(0), image.size() - 1);
    if (wrap_u && next.x == 0) low.x = image.width - 1;
    if (wrap_u && next.x == image.width) high.x = 0;
    const auto along = [&](int y) {
        return (1 - t.x) * to_float4(image.at(low.x, y)) + t.x * to_float4(image.at(high.x, y));
    };
    return to_vec4((1 - t.y) * along(low.y) + t.y * along(high.y));
}

}  // namespace

Resampler::Resampler(ivec2 from, ivec2 to, Measure measure)
    : columns_(footprints(from.x, to.x, Measure::area)), rows_(footprints(from.y, to.y, measure)), result_(to) {}

std::vector<Resampler::Footprint> Resampler::footprints(int from, int to, Measure measure) {
    // Positions count in steps of 1 / (from * to), so that every edge of either image is a whole number.
    const auto up_to = [&](std::int64_t position) {
        const double t = double(position) / from / to;
        return measure == Measure::area ? t : -std::cos(t * std::numbers::pi);
    };
    std::vector<Footprint> result(static_cast<std::size_t>(to));
    std::int64_t start = 0;
    for (Footprint& footprint : result) {
        const std::int64_t end = start + from;
        const double whole = up_to(end) - up_to(start);
        footprint.first = int(start / to);
        for (std::int64_t edge = start / to * to; edge < end; edge += to) {
            const double part = up_to(std::min(edge + to, end)) - up_to(std::max(edge, start));
            footprint.weights.push_back(float(part / whole));
        }
        start = end;
    }
    return result;
}

void Resampler::add(ivec2 corner, const Image& block) {
    const auto each_within = [](const Footprint& footprint, int start, int count, const auto& visit) {
        const int end = std::min(footprint.first + int(footprint.weights.size()), start + count);
        for (int i = std::max(footprint.first, start); i < end; ++i) {
            visit(i - start, footprint.weights[std::size_t(i - footprint.first)]);
        }
    };
    parallel_for(rows_.size(), [&](std::size_t row) {
        each_within(rows_[row], corner.y, block.height, [&](int y, float row_weight) {
            const vec4* in = &block.at(0, y);
            vec4* out = &result_.at(0, int(row));
            for (const Footprint& column : columns_) {
                Float4 sum{};
                each_within(column, corner.x, block.width,
                            [&](int x, float weight) { sum += weight * to_float4(in[x]); });
                *out = to_vec4(to_float4(*out) + row_weight * sum);
                ++out;
            }
        });
    });
}

Image resize(const Image& image, ivec2 size) {
    return resampled(image, size, Resampler::Measure::area);
}

Image8 resize(const Image8& image, ivec2 size, Encoding encoding) {
    constexpr int band = 256;  // rows held as floats at once
    Resampler resampler(image.size(), size, Resampler::Measure::area);
    for (int top = 0; top < image.height; top += band) {
        const Image8 rows = crop(image, {0, top}, {image.width, std::min(band, image.height - top)});
        resampler.add({0, top}, to_image(rows, encoding));
    }
    return to_image8(resampler.take(), encoding);
}

Image8 stretch(const Image8& image, ivec2 size) {
    const Image levels = map_texels(image, [](Rgba8 texel) { return vec4(texel); });
    Image8 result(size);
    parallel_for(std::size_t(size.y), [&](std::size_t y) {
        for (int x = 0; x < size.x; ++x) {
            result.at(x, int(y)) = 0.5F + sample_clamped(levels, (vec2(x, y) + 0.5F) / vec2(size));
        }
    });
    return result;
}

Image resize_panorama(const Image& panorama, ivec2 size) {
    return resampled(panorama, size, Resampler::Measure::solid_angle);
}

vec4 sample_clamped(const Image& image, vec2 uv) {
    return sample_bilinear(image, glm::clamp(uv, 0.0F, 1.0F), false);
}

vec4 sample_panorama(const Image& panorama, vec2 uv) {
    return sample_bilinear(panorama, {uv.x - float(int(uv.x + 1) - 1), uv.y}, true);
}

}  // namespace burnish
