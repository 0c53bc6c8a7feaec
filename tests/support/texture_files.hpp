#pragma once

#include <random>
#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "core/math.hpp"

// DDS and KTX2 files, put together by hand.
namespace burnish {

// The same on every machine.
inline std::string noise_bytes(std::size_t count) {
    std::minstd_rand random;
    std::string bytes(count, '\0');
    for (char& byte : bytes) byte = char(random() >> 8);
    return bytes;
}

inline void set_word(std::string& bytes, std::size_t at, std::uint32_t word) {
    std::memcpy(&bytes[at], &word, sizeof(word));
}

// `data` has all the levels.
inline std::string dds_file(ivec2 size, std::string_view code, std::string_view data, int levels = 1) {
    std::string out = "DDS ";
    append_numbers<std::uint32_t>(out, 124, 0x1007, size.y, size.x, 0, 0, levels);
    out.resize(76);
    append_numbers<std::uint32_t>(out, 32, 0x4);
    out.append(code).resize(128);
    return out.append(data);
}

inline std::string dxgi_file(ivec2 size, int format, std::string_view data, int levels = 1) {
    std::string extension;
    append_numbers<std::uint32_t>(extension, format, 3, 0, 1, 0);
    return dds_file(size, "DX10", extension.append(data), levels);
}

struct Ktx2Parts {
    ivec2 size{1};
    int format = 0;  // Vulkan's; 0 is UASTC
    int scheme = 0;
    std::vector<std::string> levels;
    std::string key_and_value;
};

inline std::string ktx2_file(const Ktx2Parts& parts) {
    constexpr std::size_t descriptor_bytes = 44;
    std::string tail(descriptor_bytes, '\0');
    tail[12] = char(parts.format == 0 ? 166 : 1);
    append_numbers<std::uint32_t>(tail, parts.key_and_value.size());
    tail += parts.key_and_value;

    const std::size_t start = 80 + 24 * parts.levels.size();
    std::string out = "\xabKTX 20\xbb\r\n\x1a\n";
    append_numbers<std::uint32_t>(out, parts.format, 1, parts.size.x, parts.size.y, 0, 0, 1, parts.levels.size(),
                                  parts.scheme);
    append_numbers<std::uint32_t>(out, start, descriptor_bytes, start + descriptor_bytes,
                                  tail.size() - descriptor_bytes);
    out.resize(80);
    for (const std::string& level : parts.levels) {
        append_numbers<std::uint64_t>(out, start + tail.size(), level.size(), 0);
        tail += level;
    }
    return out + tail;
}

}  // namespace burnish
