#include "io/models/mesh_files/three_mf_package.hpp"

#include "core/text.hpp"
#include "io/models/references.hpp"

namespace burnish::three_mf {

Package::Package(std::string_view bytes) : zip_(Zip::from_bytes(bytes)) {
    for (const Zip::Member& member : zip_.members())
        members_.try_emplace(lower_case(percent_decode(member.name)), &member);
}

const Zip::Member* Package::find(std::string_view name) const {
    const auto found = members_.find(lower_case(percent_decode(name.substr(name.starts_with('/') ? 1 : 0))));
    return found == members_.end() ? nullptr : found->second;
}

Element Package::xml(const Zip::Member& member) {
    const auto [entry, is_new] = documents_.try_emplace(&member);
    auto& [text, tree] = entry->second;
    if (is_new) {
        text = read(member);
        const pugi::xml_parse_result result = tree.load_buffer_inplace(text.data(), text.size());
        if (!result) fail("{}, at byte {}: {}", member.name, result.offset, lower_case(result.description()));
    }
    return tree.document_element();
}

const Zip::Member& Package::root_model() {
    const Zip::Member* relationships = find("_rels/.rels");
    for (const Element each : relationships ? xml(*relationships) : Element()) {
        const Zip::Member* target = find(each.attribute("Target").value());
        if (target && std::string_view(each.attribute("Type").value()).ends_with("/3dmodel")) return *target;
    }
    const Zip::Member* usual = find("3D/3dmodel.model");
    if (!usual) fail("the archive holds no 3MF model");
    return *usual;
}

std::string_view local_name(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

pugi::xml_attribute attribute_of(Element element, std::string_view name) {
    return element.find_attribute([&](pugi::xml_attribute each) { return local_name(each.name()) == name; });
}

}  // namespace burnish::three_mf
