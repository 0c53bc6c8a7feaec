#pragma once

#include <memory>
#include <string_view>

#include "core/error.hpp"
#include "image/image.hpp"

namespace burnish {

// Writes lines of text on pictures.
class LabelFont {
public:
    LabelFont(const Path& font_file, float pixels_high);
    ~LabelFont();

    // Pale UTF-8 text in the middle of a box (x, y, width, height). What is too long is cut at the box's edge.
    void draw(Image8& picture, ivec4 box, std::string_view text) const;

private:
    struct Font;
    std::unique_ptr<Font> font_;
};

}  // namespace burnish
