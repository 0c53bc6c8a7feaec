#include "image/formats/exif.hpp"

#include <algorithm>

namespace burnish {
namespace {

// 0 past the end.
std::size_t exif_number(std::string_view bytes, std::size_t offset, std::size_t length, bool big_endian) {
    if (offset + length > bytes.size()) return 0;
    std::size_t number = 0;
    for (std::size_t i = 0; i < length; ++i) {
        number = number << 8 | static_cast<unsigned char>(bytes[offset + (big_endian ? i : length - 1 - i)]);
    }
    return number;
}

// EXIF is laid out as a TIFF file, whose first directory describes the main image.
int tiff_orientation(std::string_view tiff) {
    constexpr std::size_t orientation_tag = 0x112;
    constexpr std::size_t entry_bytes = 12;  // tag, type, count, value
    const auto number = [&](std::size_t at, std::size_t length) {
        return exif_number(tiff, at, length, tiff.starts_with("MM"));
    };
    const std::size_t directory = number(4, 4);
    for (std::size_t i = 0; i < number(directory, 2); ++i) {
        const std::size_t entry = directory + 2 + entry_bytes * i;
        const std::size_t value = number(entry + 8, 2);
        if (number(entry, 2) == orientation_tag && value >= 1 && value <= 8) return int(value);
    }
    return upright_orientation;
}

}  // namespace

int jpeg_orientation(std::string_view bytes) {
    constexpr std::string_view exif_signature("Exif\0\0", 6);
    constexpr char exif_marker = '\xe1';
    constexpr char scan_marker = '\xda';
    if (!bytes.starts_with("\xff\xd8")) return upright_orientation;
    for (bytes.remove_prefix(2); bytes.size() > 4 && bytes[0] == '\xff' && bytes[1] != scan_marker;) {
        const std::size_t length = exif_number(bytes, 2, 2, true);  // with its own two bytes
        const std::string_view segment = bytes.substr(4, length - 2);
        if (bytes[1] == exif_marker && segment.starts_with(exif_signature)) {
            return tiff_orientation(segment.substr(exif_signature.size()));
        }
        bytes.remove_prefix(std::min(2 + length, bytes.size()));
    }
    return upright_orientation;
}

Image8 turn_upright(const Image8& stored, int orientation) {
    const bool from_right = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    const bool from_bottom = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    const bool swapped = swaps_sides(orientation);
    Image8 upright(swapped ? ivec2(stored.height, stored.width) : stored.size());
    for (int y = 0; y < stored.height; ++y) {
        for (int x = 0; x < stored.width; ++x) {
            upright.at(swapped ? y : x, swapped ? x : y) =
                stored.at(from_right ? stored.width - 1 - x : x, from_bottom ? stored.height - 1 - y : y);
        }
    }
    return upright;
}

}  // namespace burnish
