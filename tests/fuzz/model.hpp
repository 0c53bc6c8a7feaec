#pragma once

#include "io/models/model.hpp"
#include "support/sound_scene.hpp"

namespace burnish {

// Any bytes give a sound scene or an Error. The folder does not exist, so no other file is opened.
inline void fuzz_model(std::string_view bytes, const Path& name) {
    const Path folder = "/nonexistent/fuzz";
    Scene scene;
    try {
        scene = read_model(std::string(bytes), folder / name, {.confine = folder});
    } catch (const Error&) {
        return;
    }
    if (const std::string fault = scene_fault(scene); !fault.empty()) fail("unsound scene: {}", fault);
}

}  // namespace burnish
