#include "workspace/caches/post_files.hpp"

#include "content/cube_file.hpp"
#include "image/resample.hpp"
#include "io/sources/source_images.hpp"
#include "workspace/setting_error.hpp"

namespace burnish {

void PostFiles::attach(Shot& shot, const LoadContext& context) {
    if (!shot.settings.post.lut.empty()) blaming("lut", [&] { attach_lut(shot, context); });
    if (!shot.settings.background.backplate.empty()) blaming("backplate", [&] { attach_backplate(shot, context); });
}

void PostFiles::attach_lut(Shot& shot, const LoadContext& context) {
    const Path file = shot.settings.post.lut;
    context.admit(file);
    if (const Version version{file, stamp_of(file)}; version != lut_version_) {
        lut_ = std::make_shared<const Lut>(read_cube_file(file, context));
        lut_version_ = version;
    }
    shot.assets.lut = lut_;
}

void PostFiles::attach_backplate(Shot& shot, const LoadContext& context) {
    BackgroundSettings& background = shot.settings.background;
    const Path file = background.backplate;
    context.admit(file);
    if (const Version version{file, stamp_of(file)}; version != backplate_version_) {
        const Image image = read_source_image(file, context);
        whole_backplate_ = to_image8(image, Encoding::srgb);
        backplate_mean_ = linear_to_srgb(saturate(vec3(resize(image, {1, 1}).at(0, 0))));
        backplate_.reset();
        backplate_version_ = version;
    }
    // Bilinear lookups skip no texel while there are under two to a pixel.
    ivec2 size = whole_backplate_.size();
    while (glm::all(glm::greaterThanEqual(size / 2, shot.size()))) size /= 2;
    if (!backplate_ || backplate_->size() != size) {
        backplate_ = std::make_shared<const Image8>(
            size == whole_backplate_.size() ? whole_backplate_ : resize(whole_backplate_, size, Encoding::srgb));
    }
    shot.assets.backplate = backplate_;
    background.kind = Background::color;
    background.color = backplate_mean_;
}

}  // namespace burnish
