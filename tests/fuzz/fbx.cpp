#include <cstdlib>

#include "core/error.hpp"
// The importer is a program, and so has no library to link to.
#include "io/models/assimp/importer/channels.cpp"
#include "io/models/assimp/importer/fbx_file.cpp"
#include "io/models/assimp/importer/fbx_materials.cpp"
#include "io/models/assimp/importer/fbx_motion.cpp"
#include "io/models/assimp/importer/fbx_records.cpp"

// All that we read of an FBX file ourselves, with its nodes in one chain. What is written for Assimp parses again.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace burnish;
    std::string bytes(data, data + size);
    Imported imported{.nodes = {Node()}};
    try {
        const fbx::File file(bytes, imported);
        std::vector models = {&file.named("")};
        for (const fbx::Object* object : file.objects()) {
            ClassicMaterial classic;
            if (object->kind() == "Material") fbx::read_physical(*object, classic, imported);
            if (object->kind() != "Model") continue;
            imported.nodes.push_back({.parent = int(models.size()) - 1});
            fbx::inverse_bind(*models.back(), *object);
            models.push_back(object);
        }
        fbx::place_nodes(models, imported);
        fbx::import_takes(file, models, std::vector<std::vector<const fbx::Object*>>(models.size()), imported);
    } catch (const Error&) {
        return 0;
    }
    if (fbx::is_binary(bytes)) fbx::parse_records(bytes);
    return 0;
}
