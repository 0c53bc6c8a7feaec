#include "core/error.hpp"
// The importer is a program, and so has no library to link to.
#include "io/models/assimp/importer/xml_notes.cpp"

// The same bytes as AMF, COLLADA and X3D, each as we read or rewrite it before Assimp does.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace burnish;
    std::string collada(data, data + size);
    std::string x3d = collada;
    Imported imported;
    try {
        assimp::prepare_collada(collada, true, imported);
        assimp::prepare_x3d(x3d, imported);
        assimp::prepare_amf(x3d);
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
