#include <Iex.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>
#include <ImfThreading.h>
#include <ImfVersion.h>

#include <array>
#include <istream>
#include <mutex>
#include <thread>

#include "core/bytes.hpp"
#include "image/exr_planes.hpp"
#include "image/formats.hpp"
#include "image/formats/exr_channels.hpp"
#include "image/resample.hpp"

namespace burnish {
namespace {

class ExrStream : public Imf::IStream {
public:
    explicit ExrStream(std::streambuf& data) : Imf::IStream("OpenEXR data"), data_(data) {}

    bool read(char bytes[], int count) override {
        if (data_.sgetn(bytes, count) != count) throw Iex::InputExc("The file is cut short.");
        return true;
    }
    std::uint64_t tellg() override { return std::uint64_t(data_.pubseekoff(0, std::ios::cur, std::ios::in)); }
    void seekg(std::uint64_t position) override {
        if (data_.pubseekpos(std::streamoff(position), std::ios::in) < 0) throw Iex::InputExc("The file is cut short.");
    }

private:
    std::streambuf& data_;
};

void start_exr_threads() {
    static std::once_flag once;
    std::call_once(once, [] {
        if (Imf::globalThreadCount() == 0) Imf::setGlobalThreadCount(int(std::thread::hardware_concurrency()));
    });
}

// In texels a byte. Deflate's best is 1032 bytes, and DWA deflates just one number for a flat 8x8 block.
constexpr double best_lossless_ratio = 1024;
constexpr double best_dwa_ratio = 65536;

ivec2 checked_window_size(const Imath::Box2i& window, std::size_t file_bytes, double best_ratio = best_dwa_ratio) {
    return checked_image_size(std::int64_t(window.max.x) - window.min.x + 1,
                              std::int64_t(window.max.y) - window.min.y + 1, file_bytes, best_ratio);
}

// The library allocates what a header asks for, so the header's sizes are looked at before it gets there.
void check_exr_header(std::streambuf& data, std::size_t file_bytes) {
    std::istream in(&data);
    const auto next = [&](auto number) {
        in.read(reinterpret_cast<char*>(&number), sizeof(number));
        return number;
    };
    const int version = next(std::array<int, 2>())[1];
    Imath::Box2i window({0, 0}, {0, 0});
    int compression = Imf::NO_COMPRESSION;
    for (std::string name, type; std::getline(in, name, '\0') && !name.empty();) {
        std::getline(in, type, '\0');
        const std::uint32_t size = next(0U);
        if (size > file_bytes) fail("the header claims an attribute of {} bytes, more than the file holds", size);
        std::string value(size, '\0');
        if (!in.read(value.data(), size)) break;
        const auto number = [&](std::size_t i) { return number_at<std::int32_t>(value, 4 * i); };
        if (name == "dataWindow") window = {{number(0), number(1)}, {number(2), number(3)}};
        if (name == "tiles") checked_window_size({{1, 1}, {number(0), number(1)}}, file_bytes);
        if (name == "compression") compression = number_at<std::uint8_t>(value, 0);
    }
    if (!in) fail("the file is cut short");
    const bool dwa = compression >= Imf::DWAA_COMPRESSION;
    const ivec2 size = checked_window_size(window, file_bytes, dwa ? best_dwa_ratio : best_lossless_ratio);

    // The offset of each chunk of scanlines follows. Where there are too few, texels show as offsets past the end.
    const int most_rows_in_chunk = compression >= Imf::DWAB_COMPRESSION ? 256 : 32;
    for (int row = 0; row < size.y && !Imf::isTiled(version) && !Imf::isMultiPart(version); row += most_rows_in_chunk) {
        if (next(std::uint64_t(0)) >= file_bytes || !in) fail("the file is cut short: row {} is missing", row);
    }
    in.seekg(0);
}

// The display window where the data is a crop of it or overscans it; else, or where the data is by its shape a whole
// panorama, the data window.
Imath::Box2i picture_window(const Imf::Header& header) {
    const Imath::Box2i& data = header.dataWindow();
    const Imath::Box2i& display = header.displayWindow();
    const auto holds = [](const auto& a, const auto& b) { return a.intersects(b.min) && a.intersects(b.max); };
    const bool panorama = data.size().x + 1 == 2 * (data.size().y + 1);
    return !panorama && (holds(display, data) || holds(data, display)) ? display : data;
}

std::vector<std::string> channel_names(const Imf::ChannelList& channels) {
    std::vector<std::string> names;
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) names.emplace_back(channel.name());
    return names;
}

Imf::FrameBuffer frame_buffer_of(const Image& block, const Imath::V2i& origin,
                                 const std::array<std::string, 4>& channels) {
    Imf::FrameBuffer frame;
    for (int c = 0; c < 4; ++c) {
        if (channels[std::size_t(c)].empty()) continue;
        frame.insert(channels[std::size_t(c)],
                     Imf::Slice::Make(Imf::FLOAT, &block.texels[0][c], origin, block.width, block.height, sizeof(vec4),
                                      sizeof(vec4) * std::size_t(block.width), 1, 1, c == 3 ? 1 : 0));
    }
    return frame;
}

// Only the library's half-float interface rebuilds colour from luminance and subsampled chroma.
void read_chroma_rows(Imf::RgbaInputFile& file, const Imath::V2i& origin, Image& block) {
    std::vector<Imf::Rgba> row(std::size_t(block.width));
    file.setFrameBuffer(row.data() - origin.x, 1, 0);
    for (int y = 0; y < block.height; ++y) {
        file.readPixels(origin.y + y);
        for (int x = 0; const Imf::Rgba& t : row) block.at(x++, y) = {float(t.r), float(t.g), float(t.b), float(t.a)};
    }
}

// From the file's primaries to Rec.709, taking its white to ours by the Bradford transform.
mat3 primaries_to_rec709(const Imf::Header& header) {
    if (!Imf::hasChromaticities(header) || Imf::chromaticities(header) == Imf::Chromaticities()) return mat3(1);
    const auto to_xyz = [](const Imf::Chromaticities& primaries) {
        const Imath::M44f m = Imf::RGBtoXYZ(primaries, 1);
        return mat3(m[0][0], m[0][1], m[0][2], m[1][0], m[1][1], m[1][2], m[2][0], m[2][1], m[2][2]);
    };
    const Imf::Chromaticities& primaries = Imf::chromaticities(header);
    const mat3 theirs = to_xyz(primaries);
    const mat3 ours = to_xyz({});
    const bool holds_xyz = primaries.red == Imath::V2f(1, 0) && primaries.green == Imath::V2f(0, 1);
    if (holds_xyz) return glm::inverse(ours) * theirs;  // its white is a formality

    const mat3 cones(0.8951F, -0.7502F, 0.0389F, 0.2664F, 1.7135F, -0.0685F, -0.1614F, 0.0367F, 1.0296F);
    const vec3 gain = (cones * ours * vec3(1)) / (cones * theirs * vec3(1));
    return glm::inverse(cones * ours) * mat3(gain.x, 0, 0, 0, gain.y, 0, 0, 0, gain.z) * cones * theirs;
}

Projection stated_projection(const Imf::Header& header) {
    if (!Imf::hasEnvmap(header)) return Projection::unstated;
    return Imf::envmap(header) == Imf::ENVMAP_CUBE ? Projection::cube : Projection::latitude_longitude;
}

std::string encode_frame(ivec2 size, const Imf::FrameBuffer& frame, Imf::Compression compression) {
    start_exr_threads();
    Imf::Header header(size.x, size.y);
    header.compression() = compression;
    header.zipCompressionLevel() = 1;  // float mantissas are noise, which no effort shrinks
    for (auto slice = frame.begin(); slice != frame.end(); ++slice) {
        header.channels().insert(slice.name(), Imf::Channel(Imf::FLOAT));
    }
    Imf::StdOSStream stream;
    {
        // This many pairs of chunks are queued at once. A chunk of run lengths is one row, which is less work than
        // waking a thread for it.
        const int queued = compression == Imf::RLE_COMPRESSION ? 128 : Imf::globalThreadCount();
        Imf::OutputFile file(stream, header, queued);  // finished as it goes out of scope
        file.setFrameBuffer(frame);
        file.writePixels(size.y);
    }
    return stream.str();
}

}  // namespace

void decode_exr(std::streambuf& data, std::size_t file_bytes, const BlockSink& sink) {
    check_exr_header(data, file_bytes);
    start_exr_threads();
    ExrStream stream(data);
    auto file = std::make_unique<Imf::InputFile>(stream);
    if (!file->isComplete()) fail("the file is cut short");
    const Imf::Header header = file->header();
    const auto channels = picture_channels(channel_names(header.channels()));
    std::unique_ptr<Imf::RgbaInputFile> chroma_file;
    if (channels[0] == "Y" && header.channels().findChannel("RY") != nullptr) {
        file.reset();
        stream.seekg(0);
        chroma_file = std::make_unique<Imf::RgbaInputFile>(stream);
    }

    const Imath::Box2i& stored = header.dataWindow();
    const Imath::Box2i picture = picture_window(header);
    const ImageInfo info{checked_window_size(picture, file_bytes), "OpenEXR", true, stated_projection(header)};
    const mat3 to_rec709 = primaries_to_rec709(header);
    const int bottom = std::min(stored.max.y, picture.max.y);
    Image block;
    for (int top = std::max(stored.min.y, picture.min.y); top <= bottom; top += rows_per_block) {
        reset_block(block, {stored.size().x + 1, std::min(rows_per_block, bottom - top + 1)});
        if (chroma_file) {
            read_chroma_rows(*chroma_file, {stored.min.x, top}, block);
        } else {
            file->setFrameBuffer(frame_buffer_of(block, {stored.min.x, top}, channels));
            file->readPixels(top, top + block.height - 1);
        }
        if (channels[2].empty() && !chroma_file) {
            for (vec4& texel : block.texels) texel.b = 0;
        }
        if (channels[1].empty() && !chroma_file) {
            for (vec4& texel : block.texels) texel.g = texel.b = texel.r;
        } else if (to_rec709 != mat3(1)) {
            for (vec4& texel : block.texels) texel = vec4(to_rec709 * vec3(texel), texel.a);
        }
        if (block.width > info.size.x)
            block = crop(block, {picture.min.x - stored.min.x, 0}, {info.size.x, block.height});
        sink(info, {std::max(stored.min.x - picture.min.x, 0), top - picture.min.y}, block);
    }
}

std::string encode_exr(const Image& image) {
    return encode_frame(image.size(), frame_buffer_of(image, {0, 0}, {"R", "G", "B", "A"}), Imf::ZIP_COMPRESSION);
}

std::string encode_exr_planes(ivec2 size, const std::vector<ExrPlane>& planes) {
    Imf::FrameBuffer frame;
    for (const ExrPlane& plane : planes) {
        frame.insert(plane.name, Imf::Slice::Make(Imf::FLOAT, plane.values.data(), Imath::V2i(0, 0), size.x, size.y));
    }
    // Most of what can be saved is the runs of zeros around the subject, and passes come by the thousand.
    return encode_frame(size, frame, Imf::RLE_COMPRESSION);
}

}  // namespace burnish
