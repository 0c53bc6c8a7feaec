#pragma once

#include "scene/settings/settings.hpp"
#include "trace/denoise/strip.hpp"

namespace burnish {

// No pixel glows further than this.
constexpr int bloom_reach = 192;

// What BloomPass draws, to be added to the exposed radiance. It is right but for bloom_reach rows at a cut edge.
Strip bloom_glow(const Strip& exposed, const PostSettings& post);

}  // namespace burnish
