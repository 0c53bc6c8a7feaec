#include "gl/program.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/process.hpp"
#include "gl/device.hpp"
#include "gl/display.hpp"
#include "gl/rehearsal.hpp"
#include "gl/vertex_array.hpp"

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
void keep_for_validation(const std::string& file, const ProgramSpec& spec) {
    const Path folder = environment_variable("BURNISH_SHADER_DUMP");
    if (folder.empty() || file.empty()) return;
    const ShaderSource source = assemble_shader(file, spec);
    std::string text = source.text;
    for (const std::string& part : source.files) text += "// from " + part + "\n";
    write_file(folder / fmt::format("{:x}-{}", std::hash<std::string>()(text), Path(file).filename().string()), text);
}

// Once attached, a shader lasts as long as its program.
void attach_shader(GLuint program, GLenum stage, const ShaderSource& source) {
    const Shader shader(glCreateShader(stage));
    const char* text = source.text.c_str();
    glShaderSource(shader.name(), 1, &text, nullptr);
    glCompileShader(shader.name());
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader.name(), GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_FALSE) throw ShaderError(name_places(get_text(glGetShaderInfoLog, shader.name()), source));
    glAttachShader(program, shader.name());
}

bool is_sampler_type(GLenum type) {
    return (type >= GL_SAMPLER_1D && type <= GL_SAMPLER_2D_RECT_SHADOW) ||
           (type >= GL_SAMPLER_1D_ARRAY && type <= GL_SAMPLER_CUBE_SHADOW) || type == GL_SAMPLER_2D_MULTISAMPLE ||
           type == GL_UNSIGNED_INT_SAMPLER_2D || type == GL_UNSIGNED_INT_SAMPLER_BUFFER;
}

}  // namespace

Program::Program(const ProgramSpec& spec, bool block_textures) {
    try {
        link(spec, block_textures);
    } catch (const ShaderError&) {
        if (!block_textures) throw;
        link(spec, false);  // there were too many samplers, or else this names the fault
    }
    for (const std::string* file : {&spec.vertex, &spec.geometry, &spec.fragment}) keep_for_validation(*file, spec);
    make_blocks();
}

void Program::link(const ProgramSpec& spec, bool block_textures) {
    ShaderSource fragment = assemble_shader(spec.fragment, spec);
    const auto texture_blocks = block_textures ? read_blocks_from_textures(fragment.text) : std::vector<std::string>();
    name_ = Handle<Kind>::make();
    attach_shader(name_.name(), GL_VERTEX_SHADER, assemble_shader(spec.vertex, spec));
    attach_shader(name_.name(), GL_FRAGMENT_SHADER, fragment);
    if (!spec.geometry.empty()) attach_shader(name_.name(), GL_GEOMETRY_SHADER, assemble_shader(spec.geometry, spec));
    glLinkProgram(name_.name());
    GLint linked = GL_FALSE;
    glGetProgramiv(name_.name(), GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        const std::string log = get_text(glGetProgramInfoLog, name_.name());
        throw ShaderError(fmt::format("{} with {}: {}", spec.fragment, spec.vertex, log));
    }
    assign_texture_units(spec);
    blocks_.clear();
    if (const auto units = units_.find(block_samplers); block_textures && units != units_.end()) {
        for (std::size_t i = 0; i < units->second.size(); ++i) blocks_[texture_blocks[i]].unit = units->second[i];
    }
}

// From 1, as unit 0 is kept for making and changing textures, which so disturbs no program.
void Program::assign_texture_units(const ProgramSpec& spec) {
    const GLuint program = name_.name();
    glUseProgram(program);
    GLint count = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
    int used = 0;
    units_.clear();
    for (GLuint i = 0; i < GLuint(count); ++i) {
        GLint type = 0;
        GLint length = 0;
        glGetActiveUniformsiv(program, 1, &i, GL_UNIFORM_TYPE, &type);
        if (!is_sampler_type(type)) continue;
        glGetActiveUniformsiv(program, 1, &i, GL_UNIFORM_SIZE, &length);
        const std::string name = get_text(glGetActiveUniformName, program, i);
        std::vector<int>& units = units_[name.substr(0, name.find('['))];
        while (std::ssize(units) < length) units.push_back(++used);
        glUniform1iv(glGetUniformLocation(program, name.c_str()), length, units.data());
    }
    // Not every driver refuses to link such a program.
    if (used > limits().texture_units) {
        const auto message =
            fmt::format("{} reads {} textures, and this GPU allows {}", spec.fragment, used, limits().texture_units);
        throw ShaderError(message);
    }
}

void Program::make_blocks() {
    const GLuint program = name_.name();
    GLint count = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORM_BLOCKS, &count);
    for (GLuint i = 0; i < GLuint(count); ++i) {
        GLint size = 0;
        glGetActiveUniformBlockiv(program, i, GL_UNIFORM_BLOCK_DATA_SIZE, &size);
        glUniformBlockBinding(program, i, i);
        Block& block = blocks_[get_text(glGetActiveUniformBlockName, program, i)];
        block.binding = i;
        block.bytes.resize(size);
        block.send();
    }
}

void Program::Block::bind() const {
    if (binding) glBindBufferBase(GL_UNIFORM_BUFFER, *binding, buffer.name());
    if (unit == 0) return;
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_BUFFER, texture.name());
    glActiveTexture(GL_TEXTURE0);
}

void Program::Block::send() {
    if (unit != 0) buffer = {};  // or llvmpipe would wait for the draws that read it as a texture
    fill_buffer(buffer, bytes, true);
    if (unit == 0) return;
    if (!texture) texture = TextureHandle::make();
    glBindTexture(GL_TEXTURE_BUFFER, texture.name());
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, buffer.name());
}

const Program& Program::use() const {
    glUseProgram(name_.name());
    for (const auto& [name, block] : blocks_) block.bind();
    return *this;
}

const Program& Program::set(SamplerName name, const Texture& texture, const Sampler& sampler, int index) const {
    const auto units = units_.find(name.text);
    if (units == units_.end() || index >= std::ssize(units->second)) return *this;
    glActiveTexture(GL_TEXTURE0 + units->second[index]);
    (is_rehearsing() ? texture.stand_in() : texture).bind();
    glBindSampler(units->second[index], sampler.name());
    glActiveTexture(GL_TEXTURE0);
    return *this;
}

const Program& Program::set_block(std::string_view name, std::span<const std::byte> bytes) const {
    const auto found = blocks_.find(name);
    if (found == blocks_.end()) return *this;
    Block& block = found->second;
    constexpr std::size_t texel = sizeof(vec4);
    if (bytes.size() > block.bytes.size()) {
        block.bytes.resize((bytes.size() + texel - 1) / texel * texel);
    } else if (std::equal(bytes.begin(), bytes.end(), block.bytes.begin())) {
        return *this;
    }
    std::ranges::copy(bytes, block.bytes.begin());
    block.send();
    block.bind();
    return *this;
}

ProgramSpec Programs::with_generated(ProgramSpec spec) const {
    spec.files.insert(generated_.begin(), generated_.end());
    return spec;
}

const Program& Programs::use(const ProgramSpec& spec) {
    auto found = programs_.find(spec);
    if (found == programs_.end()) {
        std::promise<Program> linked;
        linked.set_value(Program(with_generated(spec)));
        found = programs_.try_emplace(spec, linked.get_future()).first;
    }
    try {
        return found->second.get().use();
    } catch (const Error&) {
        programs_.erase(found);  // and try on this thread, in case the other was at fault
    }
    return use(spec);
}

bool Programs::links_ahead() {
    return Display::get().is_software();
}

bool Programs::expect(const ProgramSpec& spec) {
    if (programs_.contains(spec) || !links_ahead()) return false;
    const auto make_context = offer_shared_context();
    if (!make_context) return false;
    const auto link = [this, make_context](const ProgramSpec& whole, bool block_textures,
                                           const std::shared_future<Program>& before) {
        if (before.valid()) before.wait();
        if (!linker_ && !(linker_ = make_context())) fail("EGL gives no shared context");
        make_current(*linker_);
        const std::unique_ptr<ExtraContext, void (*)(ExtraContext*)> current(linker_.get(), [](ExtraContext* context) {
            glUseProgram(0);  // or the program would outlive its owner
            finish();         // only then may another context use what this one made
            release_current(*context);
        });
        return Program(whole, block_textures);
    };
    programs_[spec] = last_expected_ =
        std::async(std::launch::async, link, with_generated(spec), has_slow_uniforms(), last_expected_);
    return true;
}

int Programs::count(std::string_view fragment) const {
    const auto counts = [&](const auto& entry) { return fragment.empty() || entry.first.fragment == fragment; };
    return int(std::ranges::count_if(programs_, counts));
}

}  // namespace burnish::gl
