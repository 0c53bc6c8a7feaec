#include "image/resample.hpp"

namespace burnish {
namespace {

Image resampled(const Image& image, ivec2 size, Resampler::Measure measure) {
    Resampler resampler(image.size(), size, measure);
    resampler.add({0, 0}, image);
    return resampler.take();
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

}  // namespace burnish
