#pragma once

#include "core/child_process.hpp"
#include "core/extras.hpp"
#include "io/sources/load_context.hpp"
#include "scene/scene.hpp"

namespace burnish {

// Has an extra's program turn a model into model.glb, in a scratch folder that lasts as long as this. The program
// finds the model there under a name of ours, so no text of the user's is among its arguments.
class Conversion {
public:
    Conversion(const Extra& extra, const Path& model, const LoadContext& context);
    Conversion(const Conversion&) = delete;
    Conversion& operator=(const Conversion&) = delete;
    ~Conversion();

    const Path& program() const { return program_; }

    // Puts bytes in the folder; or a link to a file that the context admits, or a copy if that lies in a zip.
    void add_model(const Path& name, std::string_view bytes);
    void add_file(const Path& name, const Path& file);

    // Who opens the files that the model names. Under --confine, the kernel must then hold the program to the folder.
    enum class Opener { burnish, program };

    // Serves the program's requests for files, and reads what it leaves.
    Scene run(std::vector<std::string> arguments, Opener opener, std::vector<std::string> environment = {});

    const std::string& log() const { return log_; }
    void warn(std::string_view message) const;

private:
    void link(const Path& name, const Path& target) const;
    ResourceLimits limits() const;
    std::vector<Path> readable_folders() const;
    std::string fetch(const std::string& reference);
    int converse(ChildProcess& child);

    const Extra& extra_;
    Path program_;
    Path model_;
    const LoadContext& context_;
    Path folder_;
    std::size_t bytes_ = 0;  // of all its files
    std::string log_;
};

}  // namespace burnish
