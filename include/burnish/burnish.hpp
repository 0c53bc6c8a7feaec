// Burnish as a library. Link Burnish::burnish; this header needs C++17 and nothing else.
//
// What fails throws SessionError, whose message names the file and the cause, and changes nothing. Any thread may call:
// the work of all sessions is done in turn on one thread of Burnish's own, which holds its OpenGL context, and
// callbacks run on the thread that made the call. No call writes over a file that the session has read since load(),
// except that save() may replace the scene file.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace burnish {

struct SessionError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// An unknown option, a value out of range, or arrays that do not fit together.
struct ArgumentError : SessionError {
    using SessionError::SessionError;
};

struct CancelledError : SessionError {
    using SessionError::SessionError;
};

// Red, green, blue and alpha for each pixel, in rows from the top down.
template <class Channel>
struct Bitmap {
    int width = 0;
    int height = 0;
    std::vector<Channel> rgba;
};

// Row by row, for column vectors: the translation is at 3, 7 and 11.
using Matrix4 = std::array<double, 16>;

// A scene file's names, with values as on the command line: {{"roughness", "0.3"}, {"base_color", "1,0.5,0"}}.
using Properties = std::map<std::string, std::string>;

// Triangles. Each optional array is empty, or has numbers for every position.
struct MeshData {
    std::vector<float> positions;        // x, y, z
    std::vector<std::uint32_t> indices;  // three for each triangle, counter-clockwise
    std::vector<float> normals;          // x, y, z; if empty, smooth wherever triangles share a vertex
    std::vector<float> uvs;              // (0, 0) is a map's top left
    std::vector<float> colors;           // linear red, green, blue and alpha
};

struct MaterialData {
    std::string name;
    std::string preset;  // a preset or a texture folder to start from
    Properties values;
    std::map<std::string, Bitmap<std::uint8_t>> maps;  // by slot, as "base_color"; encoded and packed as in glTF
};

// The world has +Y up.
struct CameraData {
    Matrix4 to_world{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};  // +X is right, +Y up, and it looks along -Z
    float fov = 35;                                                    // vertical, in degrees
    float half_height = 0;                                             // orthographic where this is positive
};

// A camera's lens, in the pixels of a picture of this size, from its top left corner. An orthographic camera's focal
// lengths are in pixels to a unit.
struct Intrinsics {
    int width = 0;
    int height = 0;
    double fx = 0;
    double fy = 0;
    double cx = 0;
    double cy = 0;
};

// Along the world's axes.
struct BoundingBox {
    std::array<double, 3> min{};
    std::array<double, 3> max{};
};

struct LightInfo {
    int id = 0;  // it stays the same until load()
    std::string name;
    Properties values;
};

struct ObjectInfo {
    int id = 0;      // as in the object_id pass
    int parent = 0;  // 0 for none
    std::string name;
    bool visible = true;
    Matrix4 transform{};  // to its parent
};

// What each pixel's centre sees, in rows from the top down; zero where that is nothing.
struct PassImages {
    int width = 0;
    int height = 0;
    std::vector<float> depth;     // along the view axis
    std::vector<float> normal;    // x, y, z in the world
    std::vector<float> position;  // x, y, z in the world
    std::vector<float> albedo;    // linear red, green and blue
    std::vector<std::uint32_t> object_id;
    std::vector<std::uint32_t> material_id;
    std::map<std::uint32_t, std::string> object_names;
    std::map<std::uint32_t, std::string> material_names;
};

using ProgressHandler = std::function<void(const std::string& activity, float fraction)>;

struct SessionOptions {
    std::filesystem::path confine;  // if set, no file outside this folder is read, but for the presets
    std::function<void(const std::string& message)> on_warning;
};

// The GPUs by number, as 'burnish list devices' gives them. A process draws on one, so both must come before its first
// real-time picture, unless they only repeat an earlier call.
std::vector<std::string> list_devices();
void choose_device(int number);

// A scene and its settings. It keeps shaders and baked environments from one picture to the next.
class Session {
public:
    explicit Session(const SessionOptions& options = {});
    Session(Session&&) noexcept;
    Session& operator=(Session&&) noexcept;
    ~Session();

    // A model, a scene file or a built-in name such as "showcase". It brings its own settings, so set() comes after.
    void load(const std::string& input);

    // Any scene option of the command line: set("size", "640x360"), set("material", "Blade=gold"). With nothing
    // loaded, it is kept for the first scene.
    void set(const std::string& option, const std::string& value);

    // These add to what is loaded, or start a scene. The first two give the new object's id. A model, or a built-in
    // name, comes as one object with all its own below it.
    int add_model(const std::string& input,
                  const Matrix4& transform = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
    int add_mesh(const std::string& name, const MeshData& mesh, const MaterialData& material = {});
    void add_light(const Properties& light);

    // The inputs' lights, then those that were added. set_light() changes only the values that it is given.
    std::vector<LightInfo> lights() const;
    void set_light(int light, const Properties& values);
    void remove_light(int light);

    // Linear, equirectangular and twice as wide as high. It lights the scene until "env" is set.
    void set_panorama(const Bitmap<float>& radiance);

    // Each of these changes also holds for the objects below the one named.
    std::vector<ObjectInfo> objects() const;
    void set_transform(int object, const Matrix4& transform);  // with no shear
    void set_visible(int object, bool visible);
    void set_material(int object, const MaterialData& material);

    // By id, around what is shown of each object and of those below it, as posed. Id 0 is the whole scene.
    std::map<int, BoundingBox> bounds() const;

    CameraData camera() const;
    void set_camera(const CameraData& camera);                     // until "orbit" or "camera" is set
    std::vector<CameraData> views(int count, int seed = 0) const;  // those of --views
    std::vector<CameraData> views_between(float lowest, float highest, int count, int seed = 0) const;  // elevations

    // Setting them keeps the camera's place and the picture's size, and holds until the next camera is set.
    Intrinsics intrinsics() const;
    void set_intrinsics(const Intrinsics& intrinsics);

    Bitmap<std::uint8_t> render();  // sRGB with straight alpha, as the viewer shows it
    Bitmap<float> render_linear();  // before exposure, bloom and tone mapping; premultiplied
    PassImages render_passes();

    void render_to(const std::filesystem::path& picture);  // .png, .jpg, .webp, .avif, .exr or .hdr
    void save(const std::filesystem::path& scene_file) const;

    // Writes the lighting maps of a preset or a panorama, and their manifest. `format` is ktx2, dds, exr or hdr.
    void bake(const std::string& environment, const std::filesystem::path& folder, int size = 256,
              const std::string& format = "ktx2") const;

    // The same in an engine's own layout. `target` is filament, three or khronos.
    void bake_for_engine(const std::string& environment, const std::filesystem::path& folder, const std::string& target,
                         int size = 256) const;

    // Called about 20 times a second during a call. If it or on_warning throws, the work stops as for cancel(), and
    // the call throws the same.
    void set_progress_handler(ProgressHandler handler);

    // This session's calls that have begun throw CancelledError, unless their work ends first.
    void cancel();

private:
    struct __attribute__((visibility("hidden"))) State;
    std::unique_ptr<State> state_;
};

}  // namespace burnish
#pragma GCC visibility pop
