#pragma once

#include <functional>

#include "gl/program.hpp"
#include "gl/target.hpp"
#include "scene/shot.hpp"

namespace burnish {

// Every shading that a shot may draw with.
std::vector<const Shading*> shadings_of(const Shot& shot);

// Calls `draw` with the scene's shading; where the screen is split, once for each side of a target of this size.
void for_each_side(const Settings& settings, const gl::Target& target, ivec2 size,
                   const std::function<void(const Shading&)>& draw);

// Turns shading settings into the surface shader's files and macros, and looks after users' BRDF files.
class ShadingModels {
public:
    // Reads the files that these name, and frees the programs of those that have changed or are no longer named.
    void update(const std::vector<const Shading*>& shadings, gl::Programs& programs);

    // Starts `spec` with a shading's model. A custom one whose file is at fault becomes Lambert's.
    const gl::Program& use(gl::Programs& programs, const gl::ProgramSpec& spec, const Shading& shading,
                           const Material& material);

    // See Programs::expect().
    static bool expect(gl::Programs& programs, const gl::ProgramSpec& spec, const Shading& shading,
                       const Material& material);

    const std::string& error() const { return error_; }

private:
    struct BrdfFile {
        std::string text;
        std::string error;
        bool readable = false;
    };

    static BrdfFile read_brdf(const std::string& name);
    void gather_errors();

    std::map<std::string, BrdfFile> files_;
    std::string error_;
};

}  // namespace burnish
