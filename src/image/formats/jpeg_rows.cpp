// Reducing the commonest JPEGs a band of rows at a time, which TurboJPEG's interface cannot.
#include <csetjmp>
#include <cstdio>
// It needs <cstdio> first.
#include <jpeglib.h>

#include <algorithm>

#include "core/bytes.hpp"
#include "image/formats.hpp"

namespace burnish {
namespace {

// libjpeg, which reports a fault by a jump. Even a warning ends the reading.
class JpegRows {
public:
    JpegRows() {
        info_.err = jpeg_std_error(&errors_);
        info_.client_data = this;
        errors_.error_exit = [](j_common_ptr info) {
            std::longjmp(static_cast<JpegRows*>(info->client_data)->exit_, 1);
        };
        errors_.emit_message = [](j_common_ptr info, int level) {
            if (level < 0) info->err->error_exit(info);
        };
    }
    JpegRows(const JpegRows&) = delete;
    JpegRows& operator=(const JpegRows&) = delete;
    ~JpegRows() { jpeg_destroy_decompress(&info_); }

    // Not a progressive file, which is held whole in any case.
    bool start(std::string_view bytes, int halvings) {
        if (setjmp(exit_) != 0) return false;
        jpeg_create_decompress(&info_);
        jpeg_mem_src(&info_, unsigned_bytes(bytes), bytes.size());
        jpeg_read_header(&info_, TRUE);
        if (jpeg_has_multiple_scans(&info_) != FALSE) return false;
        info_.out_color_space = JCS_EXT_RGBA;
        info_.scale_denom = 1U << halvings;
        info_.do_fancy_upsampling = FALSE;  // halving would undo it
        jpeg_start_decompress(&info_);
        return true;
    }

    bool read(Image8& band) {
        if (setjmp(exit_) != 0) return false;
        for (int y = 0; y < band.height; ++y) {
            JSAMPROW row = &band.at(0, y).r;
            jpeg_read_scanlines(&info_, &row, 1);
        }
        return true;
    }

private:
    jpeg_decompress_struct info_{};
    jpeg_error_mgr errors_{};
    std::jmp_buf exit_{};
};

}  // namespace

StoredLevel decode_jpeg_rows(std::string_view bytes, Reduction reduction) {
    const ivec2 size = measure_jpeg(bytes);
    const int halvings = std::min(reduction.halvings, even_halvings(size));
    if (halvings == 0) return {decode_jpeg(bytes)};

    // The codec scales by up to 8, but averages the stored levels, which would darken the fine detail of a colour map.
    const int scaled = reduction.encoding == Encoding::srgb ? 0 : std::min(halvings, 3);
    JpegRows rows;
    bool sound = rows.start(bytes, scaled);
    if (!sound) return {decode_jpeg(bytes)};
    StoredLevel level = reduce_bands(size >> scaled, {halvings - scaled, reduction.encoding},
                                     [&](int, Image8& band) { sound = sound && rows.read(band); });
    if (!sound) return {decode_jpeg(bytes)};
    level.halvings += scaled;
    return level;
}

}  // namespace burnish
