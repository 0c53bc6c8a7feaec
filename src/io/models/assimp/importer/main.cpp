// burnish-import, the helper program that runs Assimp. It alone links to that library.
#include <assimp/MemoryIOWrapper.h>
#include <assimp/commonMetaData.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>

#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <memory>

#include "core/bytes.hpp"
#include "core/text.hpp"
#include "io/models/assimp/importer/source.hpp"
#include "io/models/assimp/isolation.hpp"
#include "io/models/assimp/packing.hpp"

namespace burnish::assimp {
namespace {

// Assimp opens nothing itself: each file comes from the parent process, once.
class ParentFileSystem : public Assimp::IOSystem {
public:
    explicit ParentFileSystem(const FileSource& source) : source_(source) {}

    bool Exists(const char* name) const override { return fetch(name).has_value(); }
    char getOsSeparator() const override { return '/'; }
    void Close(Assimp::IOStream* stream) override { delete stream; }
    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        const std::optional<std::string>& bytes = fetch(name);
        return bytes ? new Assimp::MemoryIOStream(unsigned_bytes(*bytes), bytes->size()) : nullptr;
    }

private:
    const std::optional<std::string>& fetch(const std::string& name) const {
        const auto [entry, is_new] = files_.try_emplace(name);
        if (is_new) entry->second = source_(name);
        return entry->second;
    }

    const FileSource& source_;
    mutable std::map<std::string, std::optional<std::string>> files_;
};

// Passes on the lines of Assimp's log that tell of geometry that it leaves out.
class OmissionLog : public Assimp::LogStream {
public:
    explicit OmissionLog(Imported& imported) : imported_(imported) {}

    void write(const char* message) override {
        const std::string line = decode_text(message);
        for (const std::string_view phrase : {"ignoring unrecognized geometry: ", "RepresentationItem entity, type is ",
                                              "Unable to find geometry for ID "}) {
            const std::size_t start = line.find(phrase);
            if (start == std::string::npos) continue;
            const std::string what = line.substr(start + phrase.size());
            imported_.warn(fmt::format("geometry that cannot be read is left out: {}",
                                       trim(what.substr(0, what.find(" id is ")))));
        }
    }

private:
    Imported& imported_;
};

Format format_of(const Path& name) {
    if (name.extension() == ".fbx") return Format::fbx;
    if (name.extension() == ".dae") return Format::collada;
    if (name.extension() == ".x3d") return Format::x3d;
    return name.extension() == ".amf" ? Format::amf : Format::other;
}

std::string import_packed(const std::string& name, const FileSource& files) {
    const Format format = format_of(name);
    const bool animated = Path(name).stem() != still_stem;
    Imported imported;
    Notes notes;
    std::optional<std::string> bytes = files(name);
    if (bytes) {
        if (format == Format::fbx) notes.fbx = std::make_unique<fbx::File>(*bytes, imported);
        if (format == Format::collada) notes = prepare_collada(*bytes, animated, imported);
        if (format == Format::amf) notes = prepare_amf(*bytes);
        if (format == Format::x3d) prepare_x3d(*bytes, imported);
    }
    const FileSource prepared_files = [&](const std::string& wanted) {
        return wanted == name ? std::move(bytes) : files(wanted);
    };
    Assimp::DefaultLogger::create("", Assimp::Logger::NORMAL, 0)
        ->attachStream(new OmissionLog(imported), Assimp::Logger::Warn | Assimp::Logger::Err);

    Assimp::Importer importer;
    importer.SetIOHandler(new ParentFileSystem(prepared_files));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    const aiScene* scene = importer.ReadFile(name, aiProcess_GenUVCoords);  // for projected textures
    Assimp::DefaultLogger::kill();
    if (!scene || !scene->mRootNode) {
        fail("the importer cannot read it; if other programs open the file, export it as glTF. Assimp says: {}",
             trim(decode_text(importer.GetErrorString())));
    }

    const std::string generator = notes.fbx
                                      ? notes.fbx->generator()
                                      : to_text(metadata(scene->mMetaData, AI_METADATA_SOURCE_GENERATOR, aiString()));
    const Source source{*scene, format, generator, std::move(notes)};
    import_meshes(source, import_materials(source, imported), imported);
    const Hierarchy hierarchy = import_nodes(source, imported);
    if (format == Format::fbx || format == Format::collada) {
        import_lights(source, hierarchy, imported);
        import_deformers(source, hierarchy, imported);
        if (animated) import_animations(source, hierarchy, imported);
    } else {
        if (scene->HasLights()) imported.warn("its lights are left out");
        if (scene->HasAnimations()) imported.warn("its animation is left out");
    }
    return pack(std::move(imported));
}

}  // namespace
}  // namespace burnish::assimp

int main(int argc, char** argv) {
    return burnish::serve_isolated(argc, argv, burnish::assimp::import_packed);
}
