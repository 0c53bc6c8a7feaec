#include "workspace/render_method.hpp"

#include "render/renderer.hpp"

namespace burnish {

RenderMethod render_method(const Settings& settings) {
    if (settings.view.kind == View::error) return RenderMethod::compare;
    // The other views show the rasteriser's own buffers, whatever the quality.
    const bool traceable = settings.view.kind == View::final || settings.view.kind == View::bloom;
    return traceable && settings.picture.quality != Quality::realtime ? RenderMethod::trace : RenderMethod::rasterise;
}

bool needs_gl(const Settings& settings, bool linear) {
    return !linear || render_method(settings) != RenderMethod::trace;
}

Shot rasteriser_shot(Shot shot) {
    if (render_method(shot.settings) == RenderMethod::compare) {
        shot.settings.view.kind = View::final;
        shot.settings.picture.samples = 0;  // it counts the tracer's paths
    }
    shot.settings.picture.quality = Quality::realtime;
    return shot;
}

Shot tracer_shot(Shot shot) {
    if (render_method(shot.settings) == RenderMethod::compare) {
        shot.settings.picture.quality = Quality::reference;
    } else {
        shot = without_matte(shot);
    }
    shot.settings.post = {};
    shot.settings.view = {};
    return shot;
}

}  // namespace burnish
