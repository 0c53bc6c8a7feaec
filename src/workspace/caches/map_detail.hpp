#pragma once

#include <map>
#include <memory>

#include "core/monitor.hpp"
#include "io/textures/map_budget.hpp"
#include "scene/shot.hpp"

namespace burnish {

// The viewer's camera may go anywhere at once, so it holds as much as a modest GPU can, and no more.
constexpr MapBudget interactive_map_budget{std::size_t{1} << 30, true};
constexpr MapBudget headless_map_budget{std::size_t{256} << 20, false};

// Decodes a reduced map again where a shot can show more of it, and keeps that for the shots that follow.
class MapDetail {
public:
    // The shot's stage with those maps in it. While they and the stage stay the same, so does its address.
    std::shared_ptr<const Stage> sharpen(const Shot& shot, const Monitor& monitor);

private:
    std::map<std::shared_ptr<const FullImage>, std::shared_ptr<const Image8>> images_;
    std::shared_ptr<const Stage> given_;
    std::shared_ptr<const Stage> sharpened_;
};

}  // namespace burnish
