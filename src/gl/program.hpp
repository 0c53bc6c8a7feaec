#pragma once

#include <future>
#include <map>
#include <optional>
#include <span>

#include "gl/block_textures.hpp"
#include "gl/headless.hpp"
#include "gl/sampler.hpp"
#include "gl/shader_source.hpp"

namespace burnish::gl {

// A linked program. Once it is in use it takes the structs and constants of gl/shader_inputs.hpp, and passes over those
// that this variant of its shaders lacks.
class Program {
public:
    // See block_textures.hpp.
    explicit Program(const ProgramSpec& spec, bool block_textures = has_slow_uniforms());

    const Program& use() const;

    template <class Block>
    const Program& set(const Block& values) const {
        return set_block(Block::block_name, std::as_bytes(std::span(&values, 1)));
    }

    // `index` is for an array of samplers.
    const Program& set(SamplerName name, const Texture& texture, const Sampler& sampler = {}, int index = 0) const;
    // For a texture that some frames lack.
    const Program& set(SamplerName name, const Texture* texture) const { return texture ? set(name, *texture) : *this; }

    // For a block that is declared at run time.
    const Program& set_block(std::string_view name, std::span<const std::byte> bytes) const;

private:
    struct Kind {
        static GLuint create() { return glCreateProgram(); }
        static void destroy(GLuint name) { glDeleteProgram(name); }
    };

    struct Block {
        std::optional<GLuint> binding;
        int unit = 0;                  // where it is read as a texture: see block_textures.hpp
        std::vector<std::byte> bytes;  // as last sent
        Buffer buffer;
        TextureHandle texture;

        void send();
        void bind() const;
    };

    void link(const ProgramSpec& spec, bool block_textures);
    void assign_texture_units(const ProgramSpec& spec);
    void make_blocks();

    Handle<Kind> name_;
    std::map<std::string, std::vector<int>, std::less<>> units_;  // of each element of each sampler
    mutable std::map<std::string, Block, std::less<>> blocks_;
};

// Compiles each program once, when it is first wanted.
class Programs {
public:
    // Any program may include the `generated` files.
    explicit Programs(ShaderTexts generated = {}) : generated_(std::move(generated)) {}

    const Program& use(const ProgramSpec& spec);

    // Says that a program will soon be used. llvmpipe compiles on one thread in two stages, so another takes the first.
    // True if that has now begun.
    bool expect(const ProgramSpec& spec);
    static bool links_ahead();  // whether expect() ever does anything

    // Of all, or of those with one fragment shader.
    int count(std::string_view fragment = "") const;

    // Frees those that were made with one of ProgramSpec::files.
    void forget(const std::string& file) {
        std::erase_if(programs_, [&](const auto& entry) { return entry.first.files.contains(file); });
    }

private:
    ProgramSpec with_generated(ProgramSpec spec) const;

    ShaderTexts generated_;
    std::shared_ptr<ExtraContext> linker_;  // for one thread at a time
    std::shared_future<Program> last_expected_;
    std::map<ProgramSpec, std::shared_future<Program>> programs_;
};

}  // namespace burnish::gl
