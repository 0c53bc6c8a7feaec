#include "io/models/gltf/document.hpp"

#include <algorithm>
#include <array>

#include "core/bytes.hpp"
#include "core/text.hpp"
#include "io/models/gltf/readers.hpp"
#include "io/models/references.hpp"
#include "io/sources/sources.hpp"
#include "scene/materials/layers.hpp"

namespace burnish::gltf {
namespace {

// Besides those of the material layers.
constexpr std::string_view supported_extensions[] = {
    "EXT_mesh_gpu_instancing", "EXT_meshopt_compression",
    "EXT_texture_webp",        "KHR_draco_mesh_compression",
    "KHR_lights_punctual",     "KHR_materials_emissive_strength",
    "KHR_materials_ior",       "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_specular",  "KHR_materials_unlit",
    "KHR_materials_variants",  "KHR_mesh_quantization",
    "KHR_node_visibility",     "KHR_texture_transform",
    "KHR_animation_pointer",   "KHR_meshopt_compression",
    "KHR_texture_basisu",      "EXT_texture_avif",
    "MSFT_texture_dds",
};

// An avatar is a glTF model, and is drawn as one.
constexpr std::pair<std::string_view, std::string_view> avatar_extensions[] = {
    {"VRM", "VRM's MToon shading, expressions and spring bones are left out; the glTF materials are used"},
    {"VRMC_materials_mtoon",
     "MToon shading and outlines (VRMC_materials_mtoon) are left out; the glTF materials are used"},
    {"VRMC_node_constraint", "VRM's constraints (VRMC_node_constraint) are left out"},
    {"VRMC_springBone", "VRM's spring bones (VRMC_springBone) are left out"},
    {"VRMC_vrm", "VRM's expressions and gaze (VRMC_vrm) are left out; the avatar is in its rest pose"},
};

std::string_view avatar_warning(std::string_view extension) {
    for (const auto& [name, warning] : avatar_extensions) {
        if (name == extension) return warning;
    }
    return {};
}

// How the names start of those that leave the picture alone when optional: metadata, sound, physics, and other
// encodings of data that the file also holds plainly.
constexpr std::string_view harmless_extensions[] = {
    "EXT_instance_features",
    "EXT_mesh_features",
    "EXT_mesh_manifold",
    "EXT_structural_metadata",
    "EXT_texture_avif",
    "KHR_audio",
    "KHR_implicit_shapes",
    "KHR_node_hoverability",
    "KHR_node_selectability",
    "KHR_physics",
    "KHR_texture_basisu",
    "KHR_xmp",
    "MSFT_audio",
    "MSFT_lod",
    "MSFT_packing",
    "MSFT_texture_dds",
    "OMI_",
};

constexpr std::size_t max_stride = 256;        // glTF allows 252; the rest is leniency
constexpr std::size_t glb_header_bytes = 12;   // magic, version, length
constexpr std::size_t chunk_header_bytes = 8;  // length, type

struct GlbChunks {
    std::string_view json;
    std::optional<std::string_view> binary;
};

GlbChunks split_glb(std::string_view bytes) {
    const auto version = number_at<std::uint32_t>(bytes, 4);
    if (version != 2) fail("glTF version {} is not supported, only 2", version);
    const std::size_t length = number_at<std::uint32_t>(bytes, 8);
    if (length > bytes.size()) fail("the GLB is cut short: it claims {} bytes and has {}", length, bytes.size());
    GlbChunks chunks;
    for (std::size_t offset = glb_header_bytes; offset + chunk_header_bytes <= length;) {
        const std::size_t size = number_at<std::uint32_t>(bytes, offset);
        if (offset + chunk_header_bytes + size > length) fail("a chunk of the GLB runs past its end");
        const std::string_view type = bytes.substr(offset + 4, 4);
        if (type == "JSON" && chunks.json.empty()) chunks.json = bytes.substr(offset + chunk_header_bytes, size);
        if (type.starts_with("BIN") && !chunks.binary) chunks.binary = bytes.substr(offset + chunk_header_bytes, size);
        offset += chunk_header_bytes + size;
    }
    return chunks;
}

std::optional<std::string> decode_base64(std::string_view text) {
    static constexpr auto values = [] {
        constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        std::array<int, 256> table{};
        table.fill(-1);
        for (std::size_t i = 0; i < digits.size(); ++i) table[std::uint8_t(digits[i])] = int(i);
        return table;
    }();
    std::string bytes;
    bytes.reserve(text.size() / 4 * 3 + 2);
    unsigned bits = 0;
    int bit_count = 0;
    for (const char digit : text) {
        const int value = values[std::uint8_t(digit)];
        if (value < 0) {
            if (std::string_view("= \r\n").find(digit) == std::string_view::npos) return std::nullopt;
            continue;
        }
        bits = bits << 6 | unsigned(value);
        bit_count += 6;
        if (bit_count < 8) continue;
        bit_count -= 8;
        bytes += char(bits >> bit_count);
    }
    return bytes;
}

}  // namespace

Document::Document(std::string_view bytes, Path file, const LoadContext& context)
    : file_(std::move(file)), context_(context), byte_count_(bytes.size()) {
    if (bytes.starts_with("glTF")) {
        const GlbChunks chunks = split_glb(bytes);
        root_ = Json::parse_generated(decode_text(std::string(chunks.json.substr(0, chunks.json.find('\0')))));
        glb_buffer_ = chunks.binary;
    } else {
        root_ = Json::parse_generated(decode_text(std::string(bytes)));
    }

    if (root_["meshes"].is_object()) fail("glTF version 1 is not supported, only 2");  // whose version may be a number
    const std::string_view version = root_["asset"]["version"].text();
    if (version.empty()) fail("not glTF 2: asset.version is missing");
    if (!version.starts_with('2')) fail("glTF version {} is not supported, only 2", version);
    check_extensions();

    buffers_.resize(root_["buffers"].size());
    for (const Json& view : root_["bufferViews"].items()) {
        const std::size_t stride = view["byteStride"].whole(0);
        if (stride > max_stride) view["byteStride"].reject("is too large");
        views_.push_back({view_bytes(view), stride});
    }
}

void Document::check_extensions() {
    const auto is_supported = [](std::string_view name) {
        return std::ranges::count(supported_extensions, name) > 0 ||
               std::ranges::count(material_layers(), name, &Layer::gltf_extension) > 0;
    };
    for (const Json& extension : root_["extensionsRequired"].items()) {
        if (!is_supported(extension.text()) && avatar_warning(extension.text()).empty())
            fail("it requires {}, which is not supported", extension.text());
    }
    for (const Json& extension : root_["extensionsUsed"].items()) {
        const std::string_view name = extension.text();
        const auto starts_name = [&](std::string_view start) { return name.starts_with(start); };
        if (is_supported(name) || std::ranges::any_of(harmless_extensions, starts_name)) continue;
        const std::string avatar(avatar_warning(name));
        warn(avatar.empty() ? fmt::format("{} is not supported and is ignored", name) : avatar);
    }
}

void Document::warn(const std::string& message) {
    if (std::ranges::count(warned_, message) > 0) return;
    warned_.push_back(message);
    context_.monitor.warn("{}: {}", file_.string(), message);
}

std::optional<std::string_view> Document::inline_data(const Json& uri) {
    const std::string_view text = uri.text();
    if (!text.starts_with("data:")) return std::nullopt;
    const std::size_t comma = text.find(',');
    if (comma == std::string_view::npos) uri.reject("has no data");
    const std::string_view data = text.substr(comma + 1);
    auto bytes = text.substr(0, comma).ends_with(";base64") ? decode_base64(data) : percent_decode(data);
    if (!bytes) uri.reject("is not valid base64");
    return storage_.emplace_back(std::move(*bytes));
}

std::string Document::file_reference(const Json& uri) const {
    if (!uri) uri.reject("is missing");
    if (is_network_uri(uri.text())) uri.reject("is {}, but only local files are opened", uri.text());
    const bool unescaped = is_source_file(file_.parent_path() / uri.text());  // as some exporters leave it
    return unescaped ? std::string(uri.text()) : percent_decode(uri.text());
}

std::string_view Document::buffer(int index) {
    std::optional<std::string_view>& bytes = buffers_[index];
    if (bytes) return *bytes;
    const Json description = root_["buffers"].at(index);
    const Json uri = description["uri"];
    bytes = !uri && index == 0 ? glb_buffer_ : inline_data(uri);
    if (!bytes) {
        bytes = storage_.emplace_back(context_.read(find_referenced_file(file_.parent_path(), file_reference(uri))));
        byte_count_ += bytes->size();
    }
    const std::size_t length = description["byteLength"].whole();
    if (length > bytes->size()) description.reject("claims {} bytes and has {}", length, bytes->size());
    return *bytes;
}

std::string_view Document::buffer_range(const Json& range) {
    const std::string_view bytes = buffer(range["buffer"].index_in(root_["buffers"]));
    const std::size_t offset = range["byteOffset"].whole(0);
    const std::size_t length = range["byteLength"].whole();
    if (offset + length > bytes.size()) range.reject("runs past the end of its buffer");
    return bytes.substr(offset, length);
}

std::string_view Document::view_bytes(const Json& view) {
    const Json khronos = view.extension("KHR_meshopt_compression");
    const Json meshopt = khronos ? khronos : view.extension("EXT_meshopt_compression");
    if (!meshopt) return buffer_range(view);
    const std::string_view compressed = buffer_range(meshopt);
    if (can_decode_meshopt(compressed)) return storage_.emplace_back(decode_meshopt(meshopt, compressed));

    // The view's own buffer is a fallback, which often has no data at all.
    const bool is_glb_buffer = glb_buffer_ && view["buffer"].whole() == 0;
    if (is_glb_buffer || view["buffer"].item_of(root_["buffers"])["uri"]) return buffer_range(view);
    meshopt.reject(
        "needs meshoptimizer 0.23, which is newer than the one installed; export it with EXT_meshopt_compression");
}

}  // namespace burnish::gltf
