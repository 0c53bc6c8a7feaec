#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <memory>

#include "image/image.hpp"
#include "scene/shot.hpp"

// What every picture must pass before a test reads it. A comparison with NaN is false and an empty frame has no flaws,
// so a search for the worst pixel would pass on either.
namespace burnish {

// What a test says that the camera sees of the scene's objects.
enum class Subject {
    lit,         // they are in the frame, and not all black, which is what a clamp makes of NaN
    maybe_dark,  // they are in the frame
    none,        // the test is about the background, or about what is not drawn
};

inline testing::AssertionResult is_finite(const std::vector<vec4>& texels) {
    if (texels.empty()) return testing::AssertionFailure() << "there are no texels";
    for (std::size_t i = 0; i < texels.size(); ++i) {
        const vec4 t = texels[i];
        if (!std::isfinite(t.r + t.g + t.b + t.a)) {
            return testing::AssertionFailure()
                   << "texel " << i << " is " << t.r << " " << t.g << " " << t.b << " " << t.a;
        }
    }
    return testing::AssertionSuccess();
}

// The same objects from the same place, opaque and unlit over nothing, so that alpha says where they are.
inline Shot silhouette_shot(const Shot& shot) {
    static const auto darkness = std::make_shared<const Environment>(Environment{.radiance = Image({16, 8})});
    Stage stage = *shot.stage;
    stage.lights.clear();
    for (Material& material : stage.materials) material = {.double_sided = material.double_sided, .unlit = true};
    return {std::make_shared<const Stage>(std::move(stage)),
            darkness,
            {.background = {.kind = Background::none},
             .camera = shot.settings.camera,
             .pose = shot.settings.pose,
             .picture = {.width = shot.size().x, .height = shot.size().y, .samples = 1},
             .transport = {.shadows = false, .global_illumination = false},
             .raster = {.msaa = 1, .lod = false},
             .post = {.bloom = false}}};
}

inline testing::AssertionResult shows_subject(const Image& image, const Image& silhouette, Subject subject) {
    bool covered = false;
    bool lit = false;
    for (std::size_t i = 0; i < image.texels.size(); ++i) {
        if (!(silhouette.texels.at(i).a > 0)) continue;
        covered = true;
        lit |= max_component(vec3(image.texels[i])) > 0;
    }
    if (!covered) return testing::AssertionFailure() << "no object is in the picture";
    if (!lit && subject == Subject::lit) return testing::AssertionFailure() << "every object is black";
    return testing::AssertionSuccess();
}

}  // namespace burnish
