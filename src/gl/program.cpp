#include "gl/program.hpp"

#include <array>
#include <cstdlib>

#include "core/error.hpp"
#include "core/files.hpp"

namespace burnish::gl {
namespace {

struct ShaderKind {
    static void destroy(GLuint name) { glDeleteShader(name); }
};
using Shader = Handle<ShaderKind>;

template <class Getter>
std::string get_text(Getter getter, auto... leading) {
    std::array<char, 4096> text{};
    getter(leading..., GLsizei(text.size()), nullptr, text.data());
    return text.data();
}

// For tools/check-shaders, which gives every variant that the tests compile to the reference validator.
void keep_for_validation(const std::string& file, const ShaderSource& source) {
    const char* folder = std::getenv("BURNISH_SHADER_DUMP");
    if (folder == nullptr) return;
    std::string text = source.text;
    for (const std::string& part : source.files) text += "// from " + part + "\n";
    write_file(Path(folder) / fmt::format("{:x}-{}", std::hash<std::string>()(text), Path(file).filename().string()),
               text);
}

Shader compile_shader(GLenum stage, const std::string& file, const ProgramSpec& spec) {
    const ShaderSource source = assemble_shader(file, spec);
    Shader shader(glCreateShader(stage));
    const char* text = source.text.c_str();
    glShaderSource(shader.name(), 1, &text, nullptr);
    glCompileShader(shader.name());
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader.name(), GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_FALSE) throw Error(name_places(get_text(glGetShaderInfoLog, shader.name()), source));
    keep_for_validation(file, source);
    return shader;
}

bool is_sampler_type(GLenum type) {
    return (type >= GL_SAMPLER_1D && type <= GL_SAMPLER_2D_RECT_SHADOW) ||
           (type >= GL_SAMPLER_1D_ARRAY && type <= GL_SAMPLER_CUBE_SHADOW) || type == GL_SAMPLER_2D_MULTISAMPLE;
}

}  // namespace

Program::Program(const ProgramSpec& spec) {
    const Shader vertex = compile_shader(GL_VERTEX_SHADER, spec.vertex, spec);
    const Shader fragment = compile_shader(GL_FRAGMENT_SHADER, spec.fragment, spec);
    glAttachShader(name_.name(), vertex.name());
    glAttachShader(name_.name(), fragment.name());
    glLinkProgram(name_.name());
    GLint linked = GL_FALSE;
    glGetProgramiv(name_.name(), GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE)
        fail("{} with {}: {}", spec.fragment, spec.vertex, get_text(glGetProgramInfoLog, name_.name()));
    find_slots();
}

void Program::find_slots() {
    use();
    const GLuint program = name_.name();
    GLint count = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
    for (GLuint i = 0, unit = 1; i < GLuint(count); ++i) {
        const std::string name = get_text(glGetActiveUniformName, program, i);
        GLint type = 0;
        GLint length = 0;
        glGetActiveUniformsiv(program, 1, &i, GL_UNIFORM_TYPE, &type);
        glGetActiveUniformsiv(program, 1, &i, GL_UNIFORM_SIZE, &length);
        const bool is_array = name.ends_with("[0]");
        const std::string stem = is_array ? name.substr(0, name.size() - 3) : name;
        for (int k = 0; k < length; ++k) {
            const std::string element = is_array ? fmt::format("{}[{}]", stem, k) : name;
            const GLint location = glGetUniformLocation(program, element.c_str());
            if (location < 0) break;  // it is in a block
            if (is_sampler_type(type)) glUniform1i(location, GLint(unit));
            slots_[element] = is_sampler_type(type) ? GLint(unit++) : location;
            slots_.try_emplace(stem, slots_[element]);
        }
    }
    glGetProgramiv(program, GL_ACTIVE_UNIFORM_BLOCKS, &count);
    for (GLuint i = 0; i < GLuint(count); ++i) {
        glUniformBlockBinding(program, i, i);
        slots_[get_text(glGetActiveUniformBlockName, program, i)] = int(i);
    }
}

int Program::slot(std::string_view name) const {
    const auto found = slots_.find(name);
    return found == slots_.end() ? -1 : found->second;
}

const Program& Program::use() const {
    glUseProgram(name_.name());
    return *this;
}

const Program& Program::set(std::string_view name, int value) const {
    glUniform1i(slot(name), value);
    return *this;
}

const Program& Program::set(std::string_view name, float value) const {
    glUniform1f(slot(name), value);
    return *this;
}

const Program& Program::set(std::string_view name, ivec2 value) const {
    glUniform2i(slot(name), value.x, value.y);
    return *this;
}

const Program& Program::set(std::string_view name, vec2 value) const {
    glUniform2fv(slot(name), 1, &value.x);
    return *this;
}

const Program& Program::set(std::string_view name, vec3 value) const {
    glUniform3fv(slot(name), 1, &value.x);
    return *this;
}

const Program& Program::set(std::string_view name, vec4 value) const {
    glUniform4fv(slot(name), 1, &value.x);
    return *this;
}

const Program& Program::set(std::string_view name, const mat3& value) const {
    glUniformMatrix3fv(slot(name), 1, GL_FALSE, &value[0].x);
    return *this;
}

const Program& Program::set(std::string_view name, const mat4& value) const {
    glUniformMatrix4fv(slot(name), 1, GL_FALSE, &value[0].x);
    return *this;
}

const Program& Program::set(std::string_view name, std::span<const vec4> values) const {
    if (!values.empty()) glUniform4fv(slot(name), GLsizei(values.size()), &values[0].x);
    return *this;
}

const Program& Program::set(std::string_view name, const Texture& texture, const Sampler& sampler) const {
    if (const int unit = slot(name); unit >= 0) {
        glActiveTexture(GL_TEXTURE0 + unit);
        texture.bind();
        glBindSampler(unit, sampler.name());
        glActiveTexture(GL_TEXTURE0);  // kept for making and changing textures, which so disturbs no program
    }
    return *this;
}

const Program& Program::set(std::string_view name, const Buffer& uniform_block) const {
    if (const int binding = slot(name); binding >= 0)
        glBindBufferBase(GL_UNIFORM_BUFFER, binding, uniform_block.name());
    return *this;
}

}  // namespace burnish::gl
