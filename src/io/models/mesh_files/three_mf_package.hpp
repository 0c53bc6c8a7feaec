#pragma once

#include <map>
#include <pugixml.hpp>

#include "io/sources/zip.hpp"

namespace burnish::three_mf {

using Element = pugi::xml_node;

// The files in a 3MF's zip, which it names from the root, in any case and percent-encoded.
class Package {
public:
    explicit Package(std::string_view bytes);

    // Null where there is none. The name of one file always gives the same pointer.
    const Zip::Member* find(std::string_view name) const;

    std::string read(const Zip::Member& member) const { return zip_.read(member); }

    // Its root element, parsed once.
    Element xml(const Zip::Member& member);

    // The model file that holds the build.
    const Zip::Member& root_model();

private:
    struct Document {
        std::string text;
        pugi::xml_document tree;  // points into the text
    };

    Zip zip_;
    std::map<std::string, const Zip::Member*> members_;  // by lower-case name
    std::map<const Zip::Member*, Document> documents_;
};

// Each writer chooses its own prefixes for the extensions' names, so these pass over them.
std::string_view local_name(std::string_view name);
pugi::xml_attribute attribute_of(Element element, std::string_view name);

}  // namespace burnish::three_mf
