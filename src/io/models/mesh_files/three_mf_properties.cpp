#include "io/models/mesh_files/three_mf_properties.hpp"

#include "image/color.hpp"
#include "io/models/mesh_files/words.hpp"

namespace burnish::three_mf {
namespace {

// #RRGGBB or #RRGGBBAA.
vec4 parse_color(std::string_view text) {
    std::uint32_t bits = 0;
    const char* end = text.data() + text.size();
    if ((text.size() != 7 && text.size() != 9) || std::from_chars(text.data() + 1, end, bits, 16).ptr != end) {
        fail("'{}' is not a colour such as #FF8800", text);
    }
    if (text.size() == 7) bits = bits << 8 | 255;
    return vec4(bits >> 24, bits >> 16 & 255, bits >> 8 & 255, bits & 255) / 255.0F;
}

Wrap parse_tile_style(std::string_view style) {
    return style == "mirror" ? Wrap::mirror : style == "clamp" || style == "none" ? Wrap::clamp : Wrap::repeat;
}

class GroupReader {
public:
    GroupReader(const Package& package, Imported& imported) : package_(package), imported_(imported) {}

    PropertyGroups read(Element resources) {
        for (const Element resource : resources) {
            const std::string_view kind = local_name(resource.name());
            const unsigned id = resource.attribute("id").as_uint();
            if (kind == "basematerials") {
                groups_[id] = base_materials(resource);
            } else if (kind == "colorgroup") {
                groups_[id] = colors(resource);
            } else if (kind == "texture2d") {
                textures_[id] = texture(resource);
            } else if (kind == "texture2dgroup") {
                groups_[id] = coordinates(resource);
            } else if (kind == "multiproperties") {
                groups_[id] = top_layers(resource);
            } else if (kind != "object" && !kind.empty()) {
                imported_.warn(fmt::format("<{}> is left out", kind));
            }
        }
        return std::move(groups_);
    }

private:
    int add(ClassicMaterial material) {
        imported_.materials.push_back(std::move(material));
        return int(imported_.materials.size()) - 1;
    }

    std::vector<Property> base_materials(Element group) {
        std::vector<Property> properties;
        for (const Element base : group) {
            const vec4 color = parse_color(base.attribute("displaycolor").as_string("#E7E7E7"));
            ClassicMaterial material{.name = base.attribute("name").value()};
            material.values.diffuse = srgb_to_linear(vec3(color));
            material.values.opacity = color.w > 0 ? color.w : 1;  // some writers leave it 0
            properties.push_back({.material = add(std::move(material))});
        }
        return properties;
    }

    std::vector<Property> colors(Element group) {
        if (colored_ < 0) colored_ = add({.name = "colours"});
        std::vector<Property> properties;
        for (const Element entry : group) {
            const vec4 color = parse_color(entry.attribute("color").value());
            if (color.w > 0 && color.w < 1) imported_.warn("the alpha of its colours is left out");
            properties.push_back({.material = colored_, .color = vec3(color)});
        }
        return properties;
    }

    int texture(Element texture) {
        const std::string path = texture.attribute("path").value();
        const Zip::Member* member = package_.find(path);
        if (!member) {
            imported_.warn(fmt::format("texture '{}' is not in the archive", path));
            return 0;
        }
        const auto [image, is_new] = images_.try_emplace(member, int(imported_.images.size()));
        if (is_new) imported_.images.push_back(package_.read(*member));
        const ClassicMapping mapping{.embedded = image->second,
                                     .wrap_u = parse_tile_style(texture.attribute("tilestyleu").value()),
                                     .wrap_v = parse_tile_style(texture.attribute("tilestylev").value())};
        return add({.name = Path(path).stem().string(), .maps = {{path, mapping}}});
    }

    std::vector<Property> coordinates(Element group) {
        const int material = textures_[group.attribute("texid").as_uint()];
        std::vector<Property> properties;
        for (const Element entry : group) {
            const auto number = [&](const char* name) { return WordReader(entry.attribute(name).value()).number(); };
            properties.push_back({.material = material, .uv = vec2(number("u"), number("v"))});
        }
        return properties;
    }

    std::vector<Property> top_layers(Element group) {
        imported_.warn("of layered colours and textures, only the top one is used");
        std::size_t layers = 0;
        unsigned top = 0;
        for (WordReader ids(group.attribute("pids").value()); !ids.done(); ++layers) top = whole_number(ids.number());
        std::vector<Property> properties;
        for (const Element entry : group) {
            WordReader indices(entry.attribute("pindices").value());
            for (std::size_t i = 1; i < layers && !indices.done(); ++i) indices.word();
            const std::size_t index = indices.done() ? 0 : whole_number(indices.number());
            properties.push_back(index < groups_[top].size() ? groups_[top][index] : Property());
        }
        return properties;
    }

    const Package& package_;
    Imported& imported_;
    PropertyGroups groups_;
    std::map<unsigned, int> textures_;  // their materials
    std::map<const Zip::Member*, int> images_;
    int colored_ = -1;  // the material of all colour groups
};

}  // namespace

PropertyGroups read_property_groups(Element resources, const Package& package, Imported& imported) {
    return GroupReader(package, imported).read(resources);
}

}  // namespace burnish::three_mf
