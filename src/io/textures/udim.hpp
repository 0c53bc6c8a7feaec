#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/math.hpp"
#include "core/monitor.hpp"

// Textures in one file for each unit square of UV space. A tile's place counts squares rightwards and upwards.
namespace burnish {

constexpr int udim_side = 10;  // columns, by definition; and as many rows as are looked for

// What the names of one texture's tiles have in common.
struct UdimName {
    enum class Style { number, from_one, from_zero };  // 1001, u1_v1 or u0_v0 is the first

    std::string before;
    std::string after;
    Style style = Style::number;
    bool guessed = false;  // from the number 1001, which may be nothing more than part of a name

    std::string tile(ivec2 place) const;
    std::vector<std::string> later_tiles() const;  // all that could follow the first
    std::string with_token() const;
};

// For a name that has a token such as <UDIM>, or the first tile's number.
std::optional<UdimName> parse_udim_name(std::string_view name);

void warn_of_guessed_tiles(const Path& name, const Monitor& monitor);

// The smallest grid in which no two tiles meet when each lies at its place modulo the grid. An atlas of it, repeated,
// shows each tile in its own square, however far apart they are.
ivec2 udim_grid(const std::vector<ivec2>& places);

// From UVs whose v runs down to those of one image of all the tiles.
mat3 udim_transform(ivec2 grid);

}  // namespace burnish
