#pragma once

#include <map>

#include "core/bytes.hpp"

namespace burnish {

// A zip of these files, stored as they are.
inline std::string three_mf_file(const std::map<std::string, std::string>& files) {
    std::string body;
    std::string directory;
    for (const auto& [name, bytes] : files) {
        std::uint32_t crc = ~0U;
        for (const unsigned char byte : bytes) {
            crc ^= byte;
            for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
        }
        std::string fields;  // those that a file's two headers share
        append_numbers<std::uint16_t>(fields, 20, 0, 0, 0, 33);
        append_numbers<std::uint32_t>(fields, ~crc, bytes.size(), bytes.size(), name.size());
        append_numbers<std::uint16_t>(directory, 0x4B50, 0x0201, 20);
        directory.append(fields).append(10, '\0');
        append_numbers<std::uint32_t>(directory, body.size());
        directory += name;
        body.append("PK\3\4").append(fields).append(name).append(bytes);
    }
    std::string end = "PK\5\6";
    append_numbers<std::uint16_t>(end, 0, 0, files.size(), files.size());
    append_numbers<std::uint32_t>(end, directory.size(), body.size());
    append_numbers<std::uint16_t>(end, 0);
    return body + directory + end;
}

}  // namespace burnish
