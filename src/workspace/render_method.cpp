#include "workspace/render_method.hpp"

#include <algorithm>

#include "trace/path_tracer.hpp"

namespace burnish {

RenderMethod render_method(const Settings& settings) {
    if (settings.view.kind == View::error) return RenderMethod::compare;
    // The other views show the rasteriser's own buffers, whatever the quality.
    const bool traceable = settings.view.kind == View::final || settings.view.kind == View::bloom;
    return traceable && settings.picture.quality != Quality::realtime ? RenderMethod::trace : RenderMethod::rasterise;
}

bool needs_gl(const Settings& settings) {
    return render_method(settings) != RenderMethod::trace;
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
        shot = with_matte(shot);
    }
    const bool needs_exposure = is_denoised(shot.settings) || shot.settings.background.is_matte;
    shot.settings.post = {.exposure = needs_exposure ? shot.settings.post.exposure : 0};
    shot.settings.view = {};
    shot.assets = {};
    return shot;
}

std::optional<Shot> shot_at_rest(Shot shot) {
    Settings& settings = shot.settings;
    const auto is_plain = [](const Shading& shading) { return shading == Shading{}; };
    const bool traceable = settings.view.kind == View::final && !settings.split.enabled && is_plain(settings.shading) &&
                           std::ranges::all_of(shot.stage->materials, is_plain, &Material::shading) &&
                           settings.transport.bounce && settings.transport.reflections;
    if (settings.view.at_rest == AtRest::realtime || settings.picture.quality != Quality::realtime || !traceable)
        return std::nullopt;
    settings.picture.quality = Quality::high;
    settings.picture.samples = 0;  // it counts frames
    return shot;
}

}  // namespace burnish
