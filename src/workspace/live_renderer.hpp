#pragma once

#include <optional>

#include "image/compare.hpp"
#include "render/renderer.hpp"

namespace burnish {

// One step of a picture that is refined while it is shown.
struct LiveFrame {
    Image8 picture;
    std::optional<Difference> error;  // of the error view, whose heat map is the picture
    FrameStats stats;
    std::string shader_error;
    std::vector<std::string> warnings;
};

class LiveRenderer {
public:
    // `on_stale` is called, from any thread, when the same shot would now look better.
    explicit LiveRenderer(std::function<void()> on_stale = {});

    // As Renderer::draw(), of a rasteriser_shot().
    LiveFrame rasterise(const Shot& shot, int sample);

    // Takes the image of tracer_shot(shot), at any number of samples.
    LiveFrame finish_traced(const Shot& shot, const Image& traced, bool stale = false);

    // The shapes alone, for which no map is uploaded.
    LiveFrame sketch(Shot shot);

private:
    LiveFrame take(Image8 picture);

    std::vector<std::string> warnings_;
    Renderer renderer_;

    std::optional<Shot> compared_shot_;  // the rasteriser's side of the error view, kept while the tracer's improves
    Image compared_image_;

    std::shared_ptr<const Stage> sketched_;
    std::shared_ptr<const Stage> bare_;  // that, without its maps
};

}  // namespace burnish
