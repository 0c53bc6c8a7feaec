// libwebp's own animation encoder keeps every frame until the end, so still pictures are framed here instead.
#include "core/bytes.hpp"
#include "image/formats.hpp"
#include "image/video/encoder.hpp"

namespace burnish {
namespace {

constexpr std::size_t riff_header_bytes = 12;

// The content must be of even length.
std::string riff_chunk(std::string name, std::string_view content) {
    append_numbers<std::uint32_t>(name, content.size());
    return name.append(content);
}

std::string three_byte_numbers(std::initializer_list<int> numbers) {
    std::string out;
    for (const int number : numbers) append_numbers<std::uint8_t>(out, number, number >> 8, number >> 16);
    return out;
}

// The chunks of a still picture that a frame is made of.
std::string_view frame_chunks(std::string_view still) {
    constexpr std::size_t extended_header_bytes = 18;
    still.remove_prefix(riff_header_bytes);
    return still.substr(still.starts_with("VP8X") ? extended_header_bytes : 0);
}

class WebpVideo final : public VideoEncoder {
public:
    WebpVideo(Spool& spool, VideoSpec spec) : spool_(spool), spec_(spec) { spool_.append(header()); }

    void add(const Image8& frame) override {
        constexpr char replaces_canvas = 2;
        opaque_ = opaque_ && is_opaque(frame);
        std::string content =
            three_byte_numbers({0, 0, frame.width - 1, frame.height - 1, spec_.ticks(frames_++, 1000)});
        content += replaces_canvas;
        content += frame_chunks(encode_webp(frame));
        spool_.append(riff_chunk("ANMF", content));
        if (spool_.size() > UINT32_MAX) fail("a WebP file holds at most 4 GB");
    }

    void finish() override { spool_.write_at(0, header()); }

private:
    std::string header() const {
        constexpr int animated = 0x02;
        constexpr int has_alpha = 0x10;
        std::string out = "RIFF";
        append_numbers<std::uint32_t>(out, spool_.size() - 8);
        std::string canvas;
        append_numbers<std::uint32_t>(canvas, animated | (opaque_ ? 0 : has_alpha));
        canvas += three_byte_numbers({spec_.size.x - 1, spec_.size.y - 1});
        const std::string clear_and_endless(6, '\0');
        return out + "WEBP" + riff_chunk("VP8X", canvas) + riff_chunk("ANIM", clear_and_endless);
    }

    Spool& spool_;
    VideoSpec spec_;
    int frames_ = 0;
    bool opaque_ = true;
};

}  // namespace

std::unique_ptr<VideoEncoder> start_webp(Spool& spool, VideoSpec spec) {
    return std::make_unique<WebpVideo>(spool, spec);
}

}  // namespace burnish
