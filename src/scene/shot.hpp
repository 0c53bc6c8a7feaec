#pragma once

#include "image/color.hpp"
#include "scene/lights/environment.hpp"
#include "scene/settings/lut.hpp"
#include "scene/staging/viewpoint.hpp"

namespace burnish {

// What post-processing takes from the files that the settings name. Either may be null.
struct PostAssets {
    std::shared_ptr<const Lut> lut;
    std::shared_ptr<const Image8> backplate;  // takes the place of a plain background

    bool operator==(const PostAssets&) const = default;
};

// All that decides a picture. Equal shots give equal pictures.
struct Shot {
    std::shared_ptr<const Stage> stage;
    std::shared_ptr<const Environment> environment;
    Settings settings;
    PostAssets assets;

    ivec2 size() const { return {settings.picture.width, settings.picture.height}; }
    float aspect() const { return float(settings.picture.width) / float(settings.picture.height); }
    bool operator==(const Shot&) const = default;
};

// Premultiplied; transparent for any other kind.
inline vec4 plain_background(const BackgroundSettings& background) {
    return background.kind == Background::color ? vec4(srgb_to_linear(background.color), 1) : vec4(0);
}

// A plain background is a picked colour, which post-processing lays under the tone-mapped picture. The tracer then
// shows it through glass alone, where it is as bright whatever the exposure. It also marks the pixels of unlit
// materials, which are not tone mapped either.
inline Shot with_matte(Shot shot) {
    shot.settings.background.is_matte = shot.settings.background.kind == Background::color;
    shot.settings.picture.marks_unlit = true;
    return shot;
}

}  // namespace burnish
