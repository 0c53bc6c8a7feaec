#include "workspace/live_renderer.hpp"

#include <utility>

#include "workspace/render_method.hpp"

namespace burnish {

LiveRenderer::LiveRenderer(std::function<void()> on_stale)
    : renderer_({.on_warning = [this](const std::string& text) { warnings_.push_back(text); }}, std::move(on_stale)) {}

LiveFrame LiveRenderer::take(Image8 picture) {
    return {std::move(picture), std::nullopt, renderer_.stats(), renderer_.shader_error(),
            std::exchange(warnings_, {})};
}

LiveFrame LiveRenderer::rasterise(const Shot& shot, int sample) {
    compared_shot_.reset();
    renderer_.draw(shot, sample);
    return take(renderer_.read_picture());
}

LiveFrame LiveRenderer::finish_traced(const Shot& shot, const Image& traced, bool stale) {
    if (render_method(shot.settings) != RenderMethod::compare) {
        renderer_.post_process(traced, shot.settings, shot.assets);
        return take(renderer_.read_picture());
    }
    if (const Shot rasterised = rasteriser_shot(shot); stale || compared_shot_ != rasterised) {
        compared_image_ = renderer_.render_linear(rasterised);
        compared_shot_ = rasterised;
    }
    Difference error = compare_images(traced, compared_image_);
    LiveFrame frame = take(std::exchange(error.heat_map, {}));
    frame.error = std::move(error);
    return frame;
}

LiveFrame LiveRenderer::sketch(Shot shot) {
    if (std::exchange(sketched_, shot.stage) != shot.stage) {
        Stage bare = *shot.stage;
        for (Material& material : bare.materials) material = {.double_sided = material.double_sided};
        bare_ = std::make_shared<const Stage>(std::move(bare));
    }
    shot.stage = bare_;
    renderer_.sketch(shot);
    return take(renderer_.read_picture());
}

}  // namespace burnish
