#pragma once

#include <utility>

#include "core/files.hpp"
#include "io/sources/load_context.hpp"
#include "scene/shot.hpp"

namespace burnish {

// Reads the LUT and the backplate that a shot's settings name, and keeps them until their files change.
class PostFiles {
public:
    // A backplate also becomes the plain background, in its mean colour: that is what glass shows of it.
    void attach(Shot& shot, const LoadContext& context);

private:
    using Version = std::pair<Path, FileStamp>;

    void attach_lut(Shot& shot, const LoadContext& context);
    void attach_backplate(Shot& shot, const LoadContext& context);

    Version lut_version_;
    std::shared_ptr<const Lut> lut_;

    Version backplate_version_;
    Image8 whole_backplate_;
    vec3 backplate_mean_{0};                   // sRGB
    std::shared_ptr<const Image8> backplate_;  // reduced to suit the picture
};

}  // namespace burnish
