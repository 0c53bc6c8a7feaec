#include "workspace/outputs/label_font.hpp"

#include <stb_truetype.h>

#include <bit>

#include "core/files.hpp"

namespace burnish {
namespace {

std::vector<int> code_points(std::string_view text) {
    std::vector<int> points;
    for (const char byte : text) {
        const int ones = std::countl_one(static_cast<unsigned char>(byte));
        if (ones == 1 && !points.empty()) {
            points.back() = (points.back() << 6 | (byte & 0x3F)) & 0x1FFFFF;
        } else {
            points.push_back(byte & 0x7F >> ones);
        }
    }
    return points;
}

}  // namespace

struct LabelFont::Font {
    std::string bytes;
    stbtt_fontinfo info{};
    float scale = 0;

    float advance(int point) const {
        int units = 0;
        stbtt_GetCodepointHMetrics(&info, point, &units, nullptr);
        return scale * float(units);
    }

    void draw(Image8& picture, ivec4 box, int point, float pen, int baseline) const {
        ivec2 size;
        ivec2 offset;
        unsigned char* coverage = stbtt_GetCodepointBitmapSubpixel(&info, scale, scale, glm::fract(pen), 0, point,
                                                                   &size.x, &size.y, &offset.x, &offset.y);
        for (int i = 0; coverage != nullptr && i < size.x * size.y; ++i) {
            const ivec2 p = ivec2(pen, baseline) + offset + ivec2(i % size.x, i / size.x);
            if (p.x < box.x || p.y < box.y || p.x >= box.x + box.z || p.y >= box.y + box.w) continue;
            Rgba8& texel = picture.at(p.x, p.y);
            texel = glm::round(glm::mix(vec4(texel), vec4(230, 230, 230, 255), float(coverage[i]) / 255));
        }
        stbtt_FreeBitmap(coverage, nullptr);
    }
};

LabelFont::LabelFont(const Path& font_file, float pixels_high) : font_(new Font{read_file(font_file)}) {
    const auto* data = reinterpret_cast<const unsigned char*>(font_->bytes.data());
    if (stbtt_InitFont(&font_->info, data, 0) == 0) fail_in(font_file, "not a font that can be read");
    font_->scale = stbtt_ScaleForPixelHeight(&font_->info, pixels_high);
}

LabelFont::~LabelFont() = default;

void LabelFont::draw(Image8& picture, ivec4 box, std::string_view text) const {
    const std::vector<int> points = code_points(text);
    float width = 0;
    for (const int point : points) width += font_->advance(point);
    int ascent = 0;
    int descent = 0;
    stbtt_GetFontVMetrics(&font_->info, &ascent, &descent, nullptr);

    const int baseline = box.y + int(0.5F * (float(box.w) + font_->scale * float(ascent + descent)));
    float pen = float(box.x) + std::max(0.0F, 0.5F * (float(box.z) - width));
    for (const int point : points) {
        font_->draw(picture, box, point, pen, baseline);
        pen += font_->advance(point);
    }
}

}  // namespace burnish
