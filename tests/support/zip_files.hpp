#pragma once

#include <libdeflate.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/bytes.hpp"

namespace burnish {

struct ZipEntry {
    std::string name;
    std::string contents;
    bool deflated = true;
    std::optional<std::uint32_t> claimed_size;  // a lie
    int copies = 1;                             // directory entries that share its data
};

inline std::string deflate_bytes(std::string_view bytes) {
    constexpr int usual_level = 6;
    libdeflate_compressor* deflater = libdeflate_alloc_compressor(usual_level);
    std::string packed(libdeflate_deflate_compress_bound(deflater, bytes.size()), '\0');
    packed.resize(libdeflate_deflate_compress(deflater, bytes.data(), bytes.size(), packed.data(), packed.size()));
    libdeflate_free_compressor(deflater);
    return packed;
}

// Written by hand, so that it can hold the names and the lies that a library would not write.
inline std::string zip_bytes(const std::vector<ZipEntry>& entries) {
    std::string zip;
    std::string directory;
    std::size_t count = 0;
    for (const ZipEntry& entry : entries) {
        const std::string packed = entry.deflated ? deflate_bytes(entry.contents) : entry.contents;
        std::string header;
        append_numbers<std::uint16_t>(header, 20, 0, entry.deflated ? 8 : 0, 0, 33);  // version, flags, method, date
        append_numbers<std::uint32_t>(header, libdeflate_crc32(0, entry.contents.data(), entry.contents.size()),
                                      packed.size(), entry.claimed_size.value_or(entry.contents.size()));
        append_numbers<std::uint16_t>(header, entry.name.size(), 0);
        for (int copy = 0; copy < entry.copies; ++copy, ++count) {
            append_numbers<std::uint16_t>(directory += "PK\1\2", 20);
            append_numbers<std::uint16_t>(directory += header, 0, 0, 0, 0, 0);
            append_numbers<std::uint32_t>(directory, zip.size());
            directory += entry.name;
        }
        zip.append("PK\3\4").append(header).append(entry.name).append(packed);
    }
    const std::size_t start = zip.size();
    zip += directory;
    if (count > UINT16_MAX) {
        append_numbers<std::uint64_t>(zip += "PK\6\6", 44);
        append_numbers<std::uint16_t>(zip, 45, 45, 0, 0, 0, 0);
        append_numbers<std::uint64_t>(zip, count, count, directory.size(), start);
        append_numbers<std::uint32_t>(zip += "PK\6\7", 0, start + directory.size(), 0, 1);
        count = UINT16_MAX;
    }
    append_numbers<std::uint16_t>(zip += "PK\5\6", 0, 0, count, count);
    append_numbers<std::uint32_t>(zip, directory.size(), start);
    append_numbers<std::uint16_t>(zip, 0);
    return zip;
}

}  // namespace burnish
