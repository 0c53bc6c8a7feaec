#pragma once

#include <span>

#include "gl/shader_source.hpp"
#include "gl/texture.hpp"

namespace burnish::gl {

// A linked program. Its inputs are set by name, once it is in use; those that the compiler dropped are passed over.
class Program {
public:
    explicit Program(const ProgramSpec& spec);

    const Program& use() const;

    const Program& set(std::string_view name, int value) const;
    const Program& set(std::string_view name, float value) const;
    const Program& set(std::string_view name, ivec2 value) const;
    const Program& set(std::string_view name, vec2 value) const;
    const Program& set(std::string_view name, vec3 value) const;
    const Program& set(std::string_view name, vec4 value) const;
    const Program& set(std::string_view name, const mat3& value) const;
    const Program& set(std::string_view name, const mat4& value) const;
    const Program& set(std::string_view name, std::span<const vec4> values) const;
    const Program& set(std::string_view name, const Texture& texture, const Sampler& sampler = {}) const;
    const Program& set(std::string_view name, const Buffer& uniform_block) const;

    bool has(std::string_view name) const { return slots_.contains(name); }

private:
    struct Kind {
        static GLuint create() { return glCreateProgram(); }
        static void destroy(GLuint name) { glDeleteProgram(name); }
    };

    void find_slots();
    int slot(std::string_view name) const;

    Handle<Kind> name_ = Handle<Kind>::make();
    std::map<std::string, int, std::less<>> slots_;  // a location, a texture unit or a block's binding
};

// Compiles each program once, when it is first wanted.
class Programs {
public:
    const Program& get(const ProgramSpec& spec) { return programs_.try_emplace(spec, spec).first->second; }
    const Program& use(const ProgramSpec& spec) { return get(spec).use(); }

    // Frees those that were made with one of ProgramSpec::files.
    void forget(const std::string& file) {
        std::erase_if(programs_, [&](const auto& entry) { return entry.first.files.contains(file); });
    }

private:
    std::map<ProgramSpec, Program> programs_;
};

}  // namespace burnish::gl
