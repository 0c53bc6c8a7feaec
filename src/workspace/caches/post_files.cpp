#include "workspace/caches/post_files.hpp"

#include "content/cube_file.hpp"
#include "image/resample.hpp"
#include "io/sources/source_images.hpp"

namespace burnish {

Shot PostFiles::attach(Shot shot, const LoadContext& context) {
    shot.assets = {};
    if (const Path file = shot.settings.post.lut; !file.empty()) {
        context.admit(file);
        if (const Version version{file, stamp_of(file)}; version != lut_version_) {
            lut_ = std::make_shared<const Lut>(read_cube_file(file, context));
            lut_version_ = version;
        }
        shot.assets.lut = lut_;
    }
    if (!shot.settings.background.backplate.empty()) attach_backplate(shot, context);
    return shot;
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
