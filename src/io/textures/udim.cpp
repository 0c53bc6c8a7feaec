#include "io/textures/udim.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/text.hpp"

namespace burnish {
namespace {

// The first of each style is the one that is written.
constexpr std::pair<std::string_view, UdimName::Style> udim_tokens[] = {
    {"<UDIM>", UdimName::Style::number},     {"%(UDIM)d", UdimName::Style::number},
    {"$(UDIM)", UdimName::Style::number},    {"{UDIM}", UdimName::Style::number},
    {"<UVTILE>", UdimName::Style::from_one}, {"u<u>_v<v>", UdimName::Style::from_zero},
};

}  // namespace

std::string UdimName::tile(ivec2 place) const {
    if (style == Style::number) return fmt::format("{}{}{}", before, 1001 + place.x + udim_side * place.y, after);
    if (style == Style::from_one) place += 1;
    return fmt::format("{}u{}_v{}{}", before, place.x, place.y, after);
}

std::vector<std::string> UdimName::later_tiles() const {
    std::vector<std::string> names;
    for (int i = 1; i < square(udim_side); ++i) names.push_back(tile({i % udim_side, i / udim_side}));
    return names;
}

std::string UdimName::with_token() const {
    const auto* token = std::ranges::find(udim_tokens, style, [](const auto& entry) { return entry.second; });
    return fmt::format("{}{}{}", before, token->first, after);
}

std::optional<UdimName> parse_udim_name(std::string_view name) {
    const auto around = [&](std::size_t at, std::size_t length, UdimName::Style style, bool guessed) {
        return UdimName{std::string(name.substr(0, at)), std::string(name.substr(at + length)), style, guessed};
    };
    const std::string_view maya = "u<U>_v<V>";  // capitals count from one
    if (const std::size_t at = name.rfind(maya); at != std::string_view::npos) {
        return around(at, maya.size(), UdimName::Style::from_one, false);
    }
    const std::string lower = lower_case(name);
    for (const auto& [token, style] : udim_tokens) {
        const std::size_t at = lower.rfind(lower_case(token));
        if (at != std::string::npos) return around(at, token.size(), style, false);
    }

    const std::string_view first = "1001";
    const std::size_t at = name.rfind(first);
    if (at == std::string_view::npos || name.find_first_of("/\\", at) != std::string_view::npos) return std::nullopt;
    const auto is_digit_at = [&](std::size_t i) { return i < name.size() && name[i] >= '0' && name[i] <= '9'; };
    if (is_digit_at(at - 1) || is_digit_at(at + first.size())) return std::nullopt;
    return around(at, first.size(), UdimName::Style::number, true);
}

void warn_of_guessed_tiles(const Path& name, const Monitor& monitor) {
    monitor.warn("{}: the files numbered from 1001 are taken for UDIM tiles", name.string());
}

ivec2 udim_grid(const std::vector<ivec2>& places) {
    ivec2 best(udim_side);
    for (int i = 0; i < square(udim_side); ++i) {
        const ivec2 grid(1 + i % udim_side, 1 + i / udim_side);
        std::set<std::pair<int, int>> cells;
        for (const ivec2 place : places) cells.emplace(place.x % grid.x, place.y % grid.y);
        if (cells.size() == places.size() && grid.x * grid.y < best.x * best.y) best = grid;
    }
    return best;
}

mat3 udim_transform(ivec2 grid) {
    const vec2 tile = 1.0F / vec2(grid);
    return {vec3(tile.x, 0, 0), vec3(0, tile.y, 0), vec3(0, 1 - tile.y, 1)};
}

}  // namespace burnish
