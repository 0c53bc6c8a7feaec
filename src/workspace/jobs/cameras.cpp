#include "workspace/jobs/cameras.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numbers>
#include <random>

#include "core/files.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/json_reader.hpp"
#include "io/models/geometry.hpp"

namespace burnish {
namespace {

// nerfstudio's name. Its focal length is in pixels to a unit of length.
constexpr std::string_view orthographic_model = "ORTHOPHOTO";

// In pixels.
double focal_length(double pixels, double angle) {
    return 0.5 * pixels / std::tan(0.5 * angle);
}

double angle_of_view(double pixels, double focal) {
    return 2 * std::atan(0.5 * pixels / focal);
}

dmat4 read_pose(const JsonValue& rows) {
    if (rows.size() != 3 && rows.size() != 4) rows.reject("must have 4 rows");
    dmat4 transposed(1);
    for (int row = 0; row < int(rows.size()); ++row) transposed[row] = rows.at(row).vector(dvec4(0));
    const dmat4 pose = glm::transpose(transposed);
    if (!is_camera_pose(pose)) rows.reject("must be a rotation and a translation, written row by row");
    return pose;
}

// An intrinsic is the frame's own, or else the whole file's.
struct GivenLens {
    JsonValue root;
    JsonValue frame;

    JsonValue operator[](std::string_view key) const { return frame[key] ? frame[key] : root[key]; }

    int side(std::string_view key, int usual) const {
        const double pixels = (*this)[key].number(float(usual));
        if (pixels < 1 || pixels > limits::output_side)
            (*this)[key].reject("must be from 1 to {}", limits::output_side);
        return int(std::lround(pixels));
    }

    // The file's holds for its own size, which a frame may not share.
    double center(std::string_view key, std::string_view side_key, int pixels) const {
        if (frame[key]) return frame[key].precise_number();
        if (!root[key]) return 0.5 * pixels;
        return root[key].precise_number() * pixels / GivenLens{root, root}.side(side_key, pixels);
    }

    // Zero if neither is stated. A frame that states any focal length takes none from the file, as in instant-ngp.
    double focal(std::string_view length_key, std::string_view angle_key, int pixels) const {
        const bool has_own = frame["fl_x"] || frame["fl_y"] || frame["camera_angle_x"] || frame["camera_angle_y"];
        const JsonValue& owner = has_own ? frame : root;
        if (const JsonValue length = owner[length_key]) {
            if (length.precise_number() <= 0) length.reject("must be positive");
            return length.precise_number();
        }
        const JsonValue angle = owner[angle_key];
        if (!angle) return 0;
        const double radians = angle.precise_number();
        if (radians <= 0 || radians >= std::numbers::pi) angle.reject("must be in radians, between 0 and pi");
        return focal_length(pixels, radians);
    }
};

PlacedCamera read_frame_camera(const GivenLens& given, ivec2 usual_size, const Path& file, const Monitor& monitor) {
    PlacedCamera camera{.to_world = read_pose(given.frame.at("transform_matrix")),
                        .size = {given.side("w", usual_size.x), given.side("h", usual_size.y)}};
    const double across = given.focal("fl_x", "camera_angle_x", camera.size.x);
    const double down = given.focal("fl_y", "camera_angle_y", camera.size.y);
    if (across == 0 && down == 0) given.frame.reject("has no fl_x, fl_y, camera_angle_x or camera_angle_y");
    const PixelLens lens{{across > 0 ? across : down, down > 0 ? down : across},
                         {given.center("cx", "w", camera.size.x), given.center("cy", "h", camera.size.y)}};

    const std::string_view model = given["camera_model"].text("OPENCV");
    if (model != orthographic_model && model != "OPENCV" && !model.ends_with("PINHOLE"))
        given["camera_model"].reject("must be OPENCV, PINHOLE or {}", orthographic_model);
    try {
        fit_lens(camera, lens, model == orthographic_model);
    } catch (const UsageError& error) {
        given.frame.reject("has a lens that no camera here can match: {}", error.what());
    }
    for (const char* term : {"k1", "k2", "k3", "k4", "p1", "p2"}) {
        if (given[term].number(0) != 0) monitor.warn("{}: lens distortion is left out", file.string());
    }
    return camera;
}

nlohmann::ordered_json intrinsics_of(const PlacedCamera& camera) {
    const bool parallel = camera.half_height > 0;
    const PixelLens lens = pixel_lens_of(camera);
    const glm::dvec2 center = glm::round(1e4 * lens.center) / 1e4;  // a float's shift holds no more
    nlohmann::ordered_json json{{"camera_model", parallel ? orthographic_model : "OPENCV"},
                                {"w", camera.size.x},
                                {"h", camera.size.y},
                                {"fl_x", lens.focal.x},
                                {"fl_y", lens.focal.y},
                                {"cx", center.x},
                                {"cy", center.y}};
    if (!parallel) json["camera_angle_x"] = angle_of_view(camera.size.x, lens.focal.x);
    return json;
}

}  // namespace

PixelLens pixel_lens_of(const PlacedCamera& camera) {
    const glm::dvec2 size(camera.size);
    const double focal = camera.half_height > 0 ? 0.5 * size.y / camera.half_height
                                                : focal_length(size.y, glm::radians(double(camera.fov)));
    return {{focal / camera.pixel_aspect, focal}, 0.5 * size + size.y * glm::dvec2(-camera.shift.x, camera.shift.y)};
}

void fit_lens(PlacedCamera& camera, const PixelLens& lens, bool orthographic) {
    const glm::dvec2 size(camera.size);
    if (orthographic) camera.half_height = float(0.5 * size.y / lens.focal.y);
    if (!orthographic) camera.fov = float(glm::degrees(angle_of_view(size.y, lens.focal.y)));
    camera.shift = (lens.center - 0.5 * size) / glm::dvec2(-size.y, size.y) + 0.0;  // adding zero drops the sign of -0
    camera.pixel_aspect = float(lens.focal.y / lens.focal.x);
    check_range(find_field(camera_fields(), "fov"), camera.fov);
    check_range(find_field(camera_fields(), "half_height"), camera.half_height);
    check_range(find_field(settings_fields(), "shift"), camera.shift);
    check_range(find_field(settings_fields(), "pixel_aspect"), camera.pixel_aspect);
}

PlacedCamera camera_of(const Shot& shot) {
    const Viewpoint viewpoint = find_viewpoint(*shot.stage, shot.settings);
    PlacedCamera camera{dmat4(glm::dmat3(viewpoint.axes)),
                        viewpoint.fov,
                        viewpoint.half_height,
                        shot.size(),
                        viewpoint.shift,
                        viewpoint.pixel_aspect};
    camera.to_world[3] = dvec4(shot.stage->origin + dvec3(viewpoint.position), 1);
    return camera;
}

bool is_camera_pose(const dmat4& matrix) {
    constexpr double slack = 0.01;  // for numbers rounded to three places
    const glm::dmat3 axes(matrix);
    const glm::dmat3 products = glm::transpose(axes) * axes / glm::dot(axes[0], axes[0]);
    for (int i = 0; i < 3; ++i) {
        if (!(glm::distance(products[i], glm::dmat3(1)[i]) < slack)) return false;
    }
    constexpr double float_rounding = 1e-5;  // ARKit's last rows, which come from inverting a matrix, have it
    return glm::determinant(axes) > 0 && std::isfinite(float(glm::length(matrix[3]))) &&
           glm::distance(glm::transpose(matrix)[3], dvec4(0, 0, 0, 1)) < float_rounding;
}

void add_camera(Project& project, const PlacedCamera& camera) {
    Scene& scene = project.scene;
    const dmat4 in_model = glm::inverse(upright_rotation(project.settings.pose.up)) * camera.to_world;
    scene.cameras.push_back({.node = int(scene.nodes.size()), .fov = camera.fov, .half_height = camera.half_height});
    scene.nodes.push_back({.transform = decompose_matrix(in_model)});
    scene.nodes.back().transform.shear = vec3(0);  // it is only rounding
}

// A Fibonacci spiral in bands of equal area. The seed turns it, and shifts the views within their bands.
vec2 spread_orbit(const ViewSpread& spread, int view) {
    std::mt19937 random(spread.seed);  // its numbers, unlike a distribution's, are the same everywhere
    const double turn = std::ldexp(random(), -32);
    const double shift = std::ldexp(random(), -32);
    const glm::dvec2 heights = glm::sin(glm::radians(glm::dvec2(spread.elevations)));
    const double height = glm::mix(heights.x, heights.y, (view + shift) / spread.count);
    return {360 * glm::fract(turn + view * std::numbers::phi) - 180, glm::degrees(std::asin(height))};
}

std::vector<PlacedCamera> read_transforms(const Path& file, ivec2 usual_size, const LoadContext& context) {
    const JsonValue root = JsonValue::parse(decode_text(context.read(file, limits::scene_file_bytes)), file);
    const JsonValue frames = root.at("frames");
    if (frames.size() == 0) frames.reject("must list at least one camera");
    const Monitor monitor = warning_once(context.monitor);
    std::vector<PlacedCamera> cameras;
    cameras.reserve(frames.size());
    for (const JsonValue& frame : frames.items()) {
        cameras.push_back(read_frame_camera({root, frame}, usual_size, file, monitor));
    }
    return cameras;
}

void write_transforms(const Path& file, const std::vector<PictureCamera>& pictures) {
    using Json = nlohmann::ordered_json;
    const Json first = intrinsics_of(pictures.front().camera);
    const bool shared =
        std::ranges::all_of(pictures, [&](const auto& one) { return intrinsics_of(one.camera) == first; });
    const Path folder = real_path(file).parent_path();
    Json json = shared ? first : Json{{"camera_model", first["camera_model"]}};
    for (const auto& [camera, picture] : pictures) {
        Json frame = shared ? Json::object() : intrinsics_of(camera);
        frame["file_path"] = real_path(picture).lexically_relative(folder).string();
        const dmat4& m = camera.to_world;
        for (int row = 0; row < 4; ++row) frame["transform_matrix"][row] = {m[0][row], m[1][row], m[2][row], m[3][row]};
        json["frames"].push_back(std::move(frame));
    }
    write_file(file, json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n");
}

}  // namespace burnish
