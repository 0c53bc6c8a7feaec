#include "image/formats/gain_map.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "image/formats.hpp"

namespace burnish {
namespace {

// An attribute with one number, or an element with one or with a list of three.
vec3 xmp_gains(std::string_view xmp, const std::string& key, vec3 values) {
    const std::size_t start = xmp.find(key);
    if (start == std::string_view::npos) return values;
    std::string_view text = xmp.substr(start + key.size());
    text = text.substr(0, text.starts_with('>') ? text.find(key) : text.find_first_of("\"'", 3));
    for (int channel = 0; channel < 3; ++channel) {
        text.remove_prefix(std::min(text.find_first_of("-.0123456789"), text.size()));
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), values[channel]);
        if (error != std::errc()) return vec3(values.x);
        text.remove_prefix(std::size_t(end - text.data()));
    }
    return values;
}

void read_xmp_gains(GainMap& map) {
    const std::string_view xmp = map.jpeg.substr(0, map.jpeg.find("</rdf:RDF>"));
    map.least_stops = xmp_gains(xmp, "hdrgm:GainMapMin", map.least_stops);
    map.most_stops = xmp_gains(xmp, "hdrgm:GainMapMax", map.most_stops);
    map.gamma = xmp_gains(xmp, "hdrgm:Gamma", map.gamma);
    map.base_offset = xmp_gains(xmp, "hdrgm:OffsetSDR", map.base_offset);
    map.full_offset = xmp_gains(xmp, "hdrgm:OffsetHDR", map.full_offset);
}

// Two versions and a byte of flags, then fractions: two headrooms, and five values for each channel.
void read_iso_gains(std::string_view record, GainMap& map) {
    constexpr unsigned three_channels = 0x80;
    constexpr unsigned one_denominator = 0x08;
    const unsigned flags = number_at<std::uint8_t>(record, 4);
    const bool shared = (flags & one_denominator) != 0;
    const auto fraction = [&](std::size_t i) {
        const std::size_t at = shared ? 9 + 4 * i : 5 + 8 * i;
        return float(std::int32_t(big_endian_at(record, at))) / float(big_endian_at(record, shared ? 5 : at + 4));
    };
    if (fraction(0) > fraction(1)) fail("it is one that darkens");
    std::size_t next = 2;
    const std::size_t stride = (flags & three_channels) != 0 ? 5 : 0;
    for (vec3* value : {&map.least_stops, &map.most_stops, &map.gamma, &map.base_offset, &map.full_offset}) {
        *value = {fraction(next), fraction(next + stride), fraction(next + 2 * stride)};
        ++next;
    }
}

}  // namespace

std::optional<GainMap> find_gain_map(std::string_view jpeg) {
    constexpr std::size_t absent = std::string_view::npos;
    constexpr std::string_view iso_name = "urn:iso:std:iso:ts:21496:-1";
    // The description lies in the header of the map's own JPEG, so the last of each kind counts.
    const std::size_t iso = jpeg.rfind(iso_name);
    const std::size_t described = iso != absent ? iso : jpeg.rfind("hdrgm:GainMapMax");
    if (described == absent) {
        if (jpeg.find("HDRGainMapVersion") != absent) fail("it is in Apple's older form, which is not supported");
        return std::nullopt;
    }
    const std::size_t start = jpeg.rfind("\xff\xd8\xff", described);
    if (start == 0 || start == absent) fail("its picture is missing");
    GainMap map{jpeg.substr(start)};
    if (iso != absent) {
        read_iso_gains(jpeg.substr(std::min(iso + iso_name.size() + 1, jpeg.size())), map);
    } else {
        read_xmp_gains(map);
    }
    const float ends = glm::length(map.apply(vec3(1), vec3(0)) + map.apply(vec3(1), vec3(1)));
    if (!std::isfinite(ends) || !glm::all(glm::greaterThan(map.gamma, vec3(0)))) fail("its values are out of range");
    return map;
}

}  // namespace burnish
