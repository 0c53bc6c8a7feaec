#include "api/from_memory.hpp"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>

#include "content/materials.hpp"
#include "core/limits.hpp"
#include "image/resample.hpp"
#include "io/environments/environment_image.hpp"
#include "io/models/geometry.hpp"
#include "io/sources/typed_path.hpp"
#include "workspace/jobs/request.hpp"

namespace burnish {
namespace {

template <class Vector>
std::vector<Vector> vectors_from(const std::vector<typename Vector::value_type>& numbers) {
    std::vector<Vector> vectors(numbers.size() / Vector::length());
    for (std::size_t i = 0; i < vectors.size(); ++i) {
        for (int c = 0; c < Vector::length(); ++c) vectors[i][c] = numbers[i * Vector::length() + c];
    }
    return vectors;
}

template <class Vector>
std::vector<Vector> attribute_from(std::string_view name, const std::vector<float>& numbers, std::size_t vertices) {
    if (!numbers.empty() && numbers.size() != vertices * Vector::length()) {
        fail_usage("{} has {} numbers, not {} for each of {} vertices", name, numbers.size(), Vector::length(),
                   vertices);
    }
    if (!std::ranges::all_of(numbers, [](float number) { return std::isfinite(number); })) {
        fail_usage("{} holds a number that is not finite", name);
    }
    return vectors_from<Vector>(numbers);
}

template <class Channel>
auto pixels_from(std::string_view name, const Bitmap<Channel>& bitmap) {
    if (std::min(bitmap.width, bitmap.height) < 1 || std::max(bitmap.width, bitmap.height) > limits::image_side) {
        fail_usage("{}: each side must be from 1 to {} pixels", name, limits::image_side);
    }
    if (bitmap.rgba.size() != std::size_t{4} * bitmap.width * bitmap.height) {
        fail_usage("{} has {} numbers, not 4 for each of {}x{} pixels", name, bitmap.rgba.size(), bitmap.width,
                   bitmap.height);
    }
    Pixels<glm::vec<4, Channel>> pixels;
    pixels.width = bitmap.width;
    pixels.height = bitmap.height;
    pixels.texels = vectors_from<glm::vec<4, Channel>>(bitmap.rgba);
    return pixels;
}

template <class Owner>
void apply_properties(Owner& owner, const Fields<Owner>& fields, const Properties& properties) {
    for (const auto& [name, text] : properties) {
        const Field<Owner>& found = find_field(fields, setting_name(name));
        found.set(owner, parse_value(found, text));
    }
}

Slot slot_named(const std::string& name) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < slot_count; ++i) {
        if (names.emplace_back(slot_info(Slot(i)).name) == setting_name(name)) return Slot(i);
    }
    fail_unknown_field(name, names);
}

dmat4 matrix_from(const Matrix4& rows) {
    return glm::transpose(glm::make_mat4(rows.data()));
}

}  // namespace

Mesh mesh_from(const MeshData& data) {
    const std::size_t vertices = data.positions.size() / 3;
    if (data.indices.empty() || data.indices.size() % 3 != 0)
        fail_usage("a mesh needs three indices for each triangle");
    if (const std::uint32_t last = std::ranges::max(data.indices); last >= vertices) {
        fail_usage("index {} is past the mesh's {} vertices", last, vertices);
    }
    Mesh mesh{.indices = data.indices};
    mesh.positions = attribute_from<vec3>("positions", data.positions, vertices);
    mesh.normals = attribute_from<vec3>("normals", data.normals, vertices);
    mesh.uvs[0] = attribute_from<vec2>("uvs", data.uvs, vertices);
    mesh.colors = attribute_from<vec4>("colors", data.colors, vertices);
    return finish_mesh(std::move(mesh));
}

Material material_from(const MaterialData& data, const LoadContext& context) {
    Material material;
    if (!data.preset.empty()) material = load_material(typed_name_or_input(data.preset, material_presets()), context);
    if (!data.name.empty()) material.name = data.name;
    apply_properties(material, material_fields(), data.values);
    for (const auto& [name, bitmap] : data.maps) {
        const Slot slot = slot_named(name);
        material.map(slot) = {.image = std::make_shared<const Image8>(pixels_from(name, bitmap)),
                              .channel = slot_info(slot).is_scalar() ? int(slot_info(slot).texels) : 0};
    }
    return material;
}

Light light_from(const Properties& properties) {
    Properties values = properties;
    const auto name = values.extract("name");
    return changed_light({.name = name ? name.mapped() : "light"}, values);
}

Light changed_light(Light light, const Properties& values) {
    apply_properties(light, light_fields(), values);
    return light;
}

Environment environment_from(const Bitmap<float>& radiance) {
    Image image = pixels_from("the panorama", radiance);
    if (image.width != 2 * image.height) {
        fail_usage("a panorama is twice as wide as high, not {}x{}", image.width, image.height);
    }
    for (vec4& texel : image.texels) {
        if (!std::isfinite(texel.r + texel.g + texel.b)) fail_usage("the panorama holds a number that is not finite");
        texel = vec4(glm::clamp(vec3(texel), 0.0F, max_radiance), 1);
    }
    if (image.width > max_panorama_width) image = resize(image, {max_panorama_width, max_panorama_width / 2});
    return {"panorama", std::move(image)};
}

PlacedCamera camera_from(const CameraData& data) {
    const PlacedCamera camera{matrix_from(data.to_world), data.fov, data.half_height};
    if (!is_camera_pose(camera.to_world))
        fail_usage("a camera's matrix must be a rotation and a translation, row by row");
    check_range(find_field(camera_fields(), "fov"), camera.fov);
    check_range(find_field(camera_fields(), "half_height"), camera.half_height);
    return camera;
}

PlacedCamera with_intrinsics(PlacedCamera camera, const Intrinsics& intrinsics) {
    const auto& [width, height, fx, fy, cx, cy] = intrinsics;
    if (width < 1 || height < 1 || !(fx > 0 && fy > 0)) fail_usage("intrinsics need a positive size and focal lengths");
    camera.size = {width, height};
    fit_lens(camera, {{fx, fy}, {cx, cy}}, camera.half_height > 0);
    return camera;
}

Transform transform_from(const Matrix4& rows) {
    constexpr double slack = 0.01;  // of an axis's length: for numbers rounded to three places
    const dmat4 matrix = matrix_from(rows);
    const Transform transform = decompose_matrix(matrix);
    const dmat4 kept = to_matrix(transform);
    for (int i = 0; i < 4; ++i) {
        if (kept[i].w != matrix[i].w || !(glm::distance(kept[i], matrix[i]) <= slack * glm::length(matrix[i]))) {
            fail_usage("a transform must be affine, row by row");
        }
    }
    return transform;
}

}  // namespace burnish
