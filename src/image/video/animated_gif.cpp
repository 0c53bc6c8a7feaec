// Each frame has a palette of its own, as the far side of a model may have colours that the near side lacks.
#include <gif_lib.h>

#include <array>
#include <utility>

#include "image/video/encoder.hpp"
#include "image/video/palette.hpp"

namespace burnish {
namespace {

constexpr int gif_index_bits = 8;

class GifVideo final : public VideoEncoder {
public:
    GifVideo(Spool& spool, VideoSpec spec) : spool_(spool), spec_(spec), gif_(EGifOpen(&pending_, keep, nullptr)) {
        if (!gif_) throw std::bad_alloc();
        EGifSetGifVersion(gif_.get(), true);
        check(EGifPutScreenDesc(gif_.get(), spec.size.x, spec.size.y, gif_index_bits, 0, nullptr));
        constexpr std::string_view application = "NETSCAPE2.0";
        constexpr std::array<GifByteType, 3> loop_for_ever{1, 0, 0};
        check(EGifPutExtensionLeader(gif_.get(), APPLICATION_EXT_FUNC_CODE));
        check(EGifPutExtensionBlock(gif_.get(), application.size(), application.data()));
        check(EGifPutExtensionBlock(gif_.get(), loop_for_ever.size(), loop_for_ever.data()));
        check(EGifPutExtensionTrailer(gif_.get()));
    }

    void add(const Image8& frame) override {
        const GraphicsControlBlock control{DISPOSE_BACKGROUND, false, spec_.ticks(frames_++, 100), clear_index};
        std::array<GifByteType, 4> extension{};
        EGifGCBToExtension(&control, extension.data());
        check(EGifPutExtension(gif_.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));

        IndexedImage indexed = to_indexed(frame);
        std::array<GifColorType, 1 << gif_index_bits> colors{};
        for (std::size_t i = 0; i < indexed.palette.size(); ++i) {
            const glm::vec<3, GifByteType> color(indexed.palette[i]);
            colors[i] = {color.r, color.g, color.b};
        }
        const ColorMapObject palette{colors.size(), gif_index_bits, false, colors.data()};
        check(EGifPutImageDesc(gif_.get(), 0, 0, frame.width, frame.height, false, &palette));
        for (int y = 0; y < frame.height; ++y) check(EGifPutLine(gif_.get(), &indexed.indices.at(0, y), frame.width));
        spool_.append(std::exchange(pending_, {}));
    }

    void finish() override {
        gif_.reset();
        spool_.append(pending_);
    }

private:
    struct Close {
        void operator()(GifFileType* gif) const { EGifCloseFile(gif, nullptr); }
    };

    static int keep(GifFileType* gif, const GifByteType* bytes, int count) {
        static_cast<std::string*>(gif->UserData)->append(reinterpret_cast<const char*>(bytes), std::size_t(count));
        return count;
    }

    void check(int result) const {
        if (result != GIF_OK) fail("cannot encode GIF: error {}", gif_->Error);
    }

    Spool& spool_;
    VideoSpec spec_;
    int frames_ = 0;
    std::string pending_;
    std::unique_ptr<GifFileType, Close> gif_;
};

}  // namespace

std::unique_ptr<VideoEncoder> start_gif(Spool& spool, VideoSpec spec) {
    return std::make_unique<GifVideo>(spool, spec);
}

}  // namespace burnish
