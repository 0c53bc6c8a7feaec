#include "io/sources/source_images.hpp"

#include "image/resample.hpp"
#include "io/sources/sources.hpp"

namespace burnish {

void stream_source_image(const Path& file, const LoadContext& context, const BlockSink& sink, Encoding encoding) {
    if (is_in_archive(file)) return stream_image_bytes(context.read(file), file, sink, encoding);
    context.admit(file);
    stream_image(file, sink, encoding);
}

Image read_source_image(const Path& file, const LoadContext& context, Encoding encoding) {
    Image image;
    const auto keep = [&](const ImageInfo& info, ivec2 corner, Image& block) {
        place_block(image, info.size, corner, std::move(block));
    };
    stream_source_image(file, context, keep, encoding);
    return image;
}

}  // namespace burnish
