#pragma once

#include "image/codecs.hpp"
#include "io/sources/load_context.hpp"

namespace burnish {

// As stream_image() and read_image(), for a file that may be in a zip.
void stream_source_image(const Path& file, const LoadContext& context, const BlockSink& sink,
                         Encoding encoding = Encoding::srgb);
Image read_source_image(const Path& file, const LoadContext& context = {}, Encoding encoding = Encoding::srgb);

}  // namespace burnish
