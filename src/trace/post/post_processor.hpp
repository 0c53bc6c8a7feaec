#pragma once

#include "scene/shot.hpp"
#include "trace/post/bloom.hpp"

namespace burnish {

// Bloom, grading, tone map and encoding with no OpenGL: what Renderer::post_process() does, to a level. It keeps only
// the rows of radiance that still have a part to play.
class PostProcessor {
public:
    PostProcessor(ivec2 size, Settings settings, PostAssets assets = {});

    // The next rows from the top, of a shot with its plain background as a matte.
    void add(const Image& band);

    // Once all are in.
    Image8 take() { return std::move(picture_); }

private:
    void finish_rows(int end);

    Settings settings_;
    PostAssets assets_;
    Strip exposed_;
    Image8 picture_;
    int finished_ = 0;
};

}  // namespace burnish
