#include "trace/denoise/oidn.hpp"

#include <algorithm>

#include "core/extras.hpp"
#include "core/resources.hpp"
#include "image/color.hpp"
#include "image/resample.hpp"
#include "trace/denoise/oidn_job.hpp"

namespace burnish {
namespace {

// The network looks 87 pixels each way, but what lies past this has no weight that shows.
constexpr int oidn_reach = 64;

// The corners of the part that has anything to denoise, with a little of what is around it.
std::pair<ivec2, ivec2> noisy_part(const Pixels<GuidedPixel>& pixels) {
    constexpr int padding = 8;
    ivec2 low = pixels.size();
    ivec2 high(0);
    for (int y = 0; y < pixels.height; ++y) {
        for (int x = 0; x < pixels.width; ++x) {
            if (!pixels.at(x, y).is_noisy()) continue;
            low = glm::min(low, ivec2(x, y) - padding);
            high = glm::max(high, ivec2(x, y) + 1 + padding);
        }
    }
    // The network pools pixels in blocks of 16. Were those to move with the subject, a film would flicker.
    return {glm::max(low, 0) / 16 * 16, glm::min(high, pixels.size())};
}

}  // namespace

std::unique_ptr<Oidn> Oidn::start(Denoiser choice, const Monitor& monitor) {
    if (choice == Denoiser::builtin) return nullptr;
    if (choice == Denoiser::oidn) return std::make_unique<Oidn>(extra("oidn").require(), monitor);
    const Path library = extra("oidn").find();
    try {
        return library.empty() ? nullptr : std::make_unique<Oidn>(library, monitor);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        monitor.warn("{}; the built-in denoiser is used", error.what());
        return nullptr;
    }
}

Oidn::Oidn(const Path& library, const Monitor& monitor)
    : library_(library), process_({.words = {installation_folder() / "libexec/burnish/burnish-denoise", library}}) {
    char ready = 0;
    if (!connect(monitor).receive({&ready, 1})) fail_with_log();
}

Connection Oidn::connect(const Monitor& monitor) const {
    return {process_.connection().socket, [&monitor] { monitor.progress("Denoising", 1); }};
}

void Oidn::fail_with_log() {
    const int status = process_.wait();
    const std::string log = process_.log();
    fail("{}: Open Image Denoise failed: {}", library_.string(),
         log.empty() ? fmt::format("it ended with status {}", status) : log.substr(0, log.find('\n')));
}

// As the library's own exposure, which would differ from band to band, and count the empty background.
float Oidn::scale_for(const Pixels<GuidedPixel>& pixels) {
    constexpr int side = 16;
    constexpr double key = 0.18;
    Pixels<vec2> blocks((pixels.size() + side - 1) / side, vec2(0));
    for (int y = 0; y < pixels.height; ++y) {
        for (int x = 0; x < pixels.width; ++x) {
            const GuidedPixel& pixel = pixels.at(x, y);
            if (pixel.is_noisy()) blocks.at(x / side, y / side) += vec2(luminance(pixel.light), 1);
        }
    }
    double logarithms = 0;
    double count = 0;
    for (const vec2 block : blocks.texels) {
        if (!(block.x > 1e-8F * block.y)) continue;
        logarithms += block.y * std::log(block.x / block.y);
        count += block.y;
    }
    return count > 0 ? float(key / std::exp(logarithms / count)) : 0;
}

Image Oidn::denoise(const Pixels<GuidedPixel>& pixels, float scale, const Monitor& monitor) {
    Image image(pixels.size());
    std::ranges::transform(pixels.texels, image.texels.begin(), &GuidedPixel::rest);
    if (scale == 0) return image;
    const auto [low, high] = noisy_part(pixels);
    if (high.x <= low.x) return image;

    is_sound_ = false;
    const Connection connection = connect(monitor);
    const OidnJob job{std::size_t(high.x - low.x), std::size_t(high.y - low.y), scale};
    if (!connection.send({reinterpret_cast<const char*>(&job), sizeof job})) fail_with_log();
    Pixels<vec3> part(high - low);
    const std::span bytes(reinterpret_cast<char*>(part.texels.data()), job.image_bytes());
    for (const auto member : {&GuidedPixel::light, &GuidedPixel::albedo, &GuidedPixel::normal}) {
        for (int y = 0; y < part.height; ++y) {
            for (int x = 0; x < part.width; ++x) part.at(x, y) = pixels.at(low.x + x, low.y + y).*member;
        }
        if (!connection.send({bytes.data(), bytes.size()})) fail_with_log();
    }
    if (!connection.receive(bytes)) fail_with_log();
    is_sound_ = true;

    for (int y = low.y; y < high.y; ++y) {
        for (int x = low.x; x < high.x; ++x) {
            if (pixels.at(x, y).is_noisy()) image.at(x, y) += vec4(part.at(x - low.x, y - low.y), 0);
        }
    }
    return image;
}

Image OidnBands::add(const Pixels<GuidedPixel>& band, const Monitor& monitor) {
    held_.texels.insert(held_.texels.end(), band.texels.begin(), band.texels.end());
    held_.width = size_.x;
    held_.height += band.height;
    const int bottom = top_ + held_.height;
    const int end = bottom == size_.y ? bottom : bottom - oidn_reach;
    const bool has_room = std::ssize(held_.texels) + std::ssize(band.texels) <= most_pixels_;
    if (end <= finished_ || (bottom < size_.y && has_room)) return {};

    if (scale_ == 0) scale_ = Oidn::scale_for(held_);
    Image rows = crop(oidn_.denoise(held_, scale_, monitor), {0, finished_ - top_}, {size_.x, end - finished_});
    finished_ = end;
    const int spent = end == size_.y ? held_.height : std::max(end - oidn_reach - top_, 0) / 16 * 16;
    held_.texels.erase(held_.texels.begin(), held_.texels.begin() + std::ptrdiff_t(spent) * size_.x);
    held_.height -= spent;
    top_ += spent;
    return rows;
}

}  // namespace burnish
