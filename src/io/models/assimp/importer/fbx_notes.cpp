#include <cstdlib>

#include "core/bytes.hpp"
#include "io/models/assimp/importer/notes.hpp"

namespace burnish::assimp {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t nowhere = std::string_view::npos;

// Assimp drops a property of the type "Visibility", and hands on a "Number". The length stays the same, as a binary
// file is full of offsets: there, the empty label that follows takes up the slack.
void retype_visibility(std::string& bytes) {
    constexpr std::pair<std::string_view, std::string_view> forms[] = {
        {"VisibilityS\12\0\0\0VisibilityS\0\0\0\0"sv, "VisibilityS\6\0\0\0NumberS\4\0\0\0    "sv},
        {R"("Visibility", "Visibility")", R"("Visibility", "Number"    )"},
        {R"("Visibility","Visibility")", R"("Visibility","Number"    )"},
    };
    for (const auto& [from, to] : forms) {
        for (std::size_t at = bytes.find(from); at != nowhere; at = bytes.find(from, at))
            bytes.replace(at, to.size(), to);
    }
}

struct ShapeChannel {
    std::string name;
    double percent = 0;
};

// Each takes the text before the channel's class, and its record from there on.
ShapeChannel binary_channel(std::string_view before, std::string_view record) {
    constexpr std::string_view key = "\15DeformPercentD";
    const std::size_t value = record.find(key);
    // The name follows its length, whose high bytes are zero.
    return {std::string(before.substr(before.rfind('\0') + 1)),
            value == nowhere ? 0 : number_at<double>(record, value + key.size())};
}

ShapeChannel text_channel(std::string_view before, std::string_view record) {
    constexpr std::string_view key = "DeformPercent:";
    const std::size_t value = record.find(key);
    const std::string_view name = before.substr(before.rfind(':') + 1);
    return {std::string(name.substr(0, name.find('"'))),
            value == nowhere ? 0 : std::strtod(std::string(record.substr(value + key.size())).c_str(), nullptr)};
}

// Assimp reports every blend shape as fully applied.
std::map<std::string, float> read_shape_weights(std::string_view bytes, Imported& imported) {
    constexpr std::size_t reach = 1024;  // a channel's name and weight lie this near its class
    const bool binary = bytes.starts_with("Kaydara FBX Binary");
    const std::string_view mark = binary ? "\0\1SubDeformerS\21\0\0\0BlendShapeChannel"sv : R"("BlendShapeChannel")"sv;
    std::map<std::string, float> weights;
    for (std::size_t at = bytes.find(mark); at != nowhere; at = bytes.find(mark, at + 1)) {
        const std::string_view before = bytes.substr(at - std::min(at, reach), std::min(at, reach));
        const std::string_view after = bytes.substr(at + mark.size(), reach);
        const auto [name, percent] =
            (binary ? binary_channel : text_channel)(before, after.substr(0, after.find(mark)));
        const auto weight = float(percent / 100);
        if (weights.try_emplace(name, weight).first->second != weight) {
            imported.warn(fmt::format("blend shapes named '{}' differ in weight; all get that of the first", name));
        }
        weights.try_emplace(name.substr(name.rfind('.') + 1), weight);  // Maya's channel is DEFORMER.SHAPE
    }
    return weights;
}

// Assimp keeps the curves of transforms and blend shapes alone. A curve node is named after its property.
void warn_of_other_curves(std::string_view bytes, Imported& imported) {
    for (const std::string property : {"Visibility", "Intensity", "DiffuseColor", "EmissiveColor", "Color",
                                       "TransparencyFactor", "FieldOfView", "FocalLength"}) {
        const std::string binary = '\0' + property + std::string("\0\1AnimCurveNode"sv);
        if (bytes.find(binary) != nowhere || bytes.find("AnimCurveNode::" + property + '"') != nowhere)
            imported.warn(fmt::format("the animation of '{}' is left out", property));
    }
}

}  // namespace

Notes prepare_fbx(std::string& bytes, Imported& imported) {
    warn_of_other_curves(bytes, imported);
    retype_visibility(bytes);
    return {.shape_weights = read_shape_weights(bytes, imported)};
}

}  // namespace burnish::assimp
