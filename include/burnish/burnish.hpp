// Burnish as a library. Link Burnish::burnish; this header needs C++17 and nothing else.
//
// What fails throws std::runtime_error, whose message names the file and the cause, and changes nothing. Burnish keeps
// one OpenGL context of its own, current on the thread that first renders, so make every call from that thread: one
// that needs OpenGL throws on any other. No call writes over a file that the session has read since load(), except that
// save() may replace the scene file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace burnish {

// Red, green, blue and alpha for each pixel, in rows from the top down.
template <class Channel>
struct Bitmap {
    int width = 0;
    int height = 0;
    std::vector<Channel> rgba;
};

struct SessionOptions {
    std::filesystem::path confine;  // if set, no file outside this folder is read, but for the presets
    std::function<void(const std::string& message)> on_warning;  // may be called from several threads at once
};

// A scene and its settings. It keeps shaders and baked environments from one picture to the next.
class Session {
public:
    explicit Session(const SessionOptions& options = {});
    Session(Session&&) noexcept;
    Session& operator=(Session&&) noexcept;
    ~Session();

    // A model, a scene file or a built-in name such as "showcase". It brings its own settings, so set() comes after.
    void load(const std::string& input);

    // Any scene option of the command line: set("size", "640x360"), set("material", "Blade=gold").
    void set(const std::string& option, const std::string& value);

    Bitmap<std::uint8_t> render();  // sRGB with straight alpha, as the viewer shows it
    Bitmap<float> render_linear();  // before exposure, bloom and tone mapping; premultiplied

    void render_to(const std::filesystem::path& picture);  // .png, .jpg, .exr or .hdr
    void save(const std::filesystem::path& scene_file) const;

    // Writes the lighting maps of a preset or a panorama, and their manifest. `format` is ktx2, dds, exr or hdr.
    void bake(const std::string& environment, const std::filesystem::path& folder, int size = 256,
              const std::string& format = "ktx2") const;

private:
    struct __attribute__((visibility("hidden"))) State;
    std::unique_ptr<State> state_;
};

}  // namespace burnish
#pragma GCC visibility pop
