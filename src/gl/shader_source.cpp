#include "gl/shader_source.hpp"

#include <algorithm>
#include <cstdio>

#include "core/error.hpp"
#include "core/text.hpp"
#include "gl/embedded.hpp"

namespace burnish::gl {
namespace {

// Drivers do not all report #line's file number, so the line number carries the file too.
constexpr int lines_per_file = 10'000;

std::string_view find_shader_text(const std::string& file, const ProgramSpec& spec, const std::string& named_at) {
    if (spec.files.contains(file)) return spec.files.at(file);
    const auto files = embedded_shaders();
    const auto found = std::ranges::find(files, file, &ShaderFile::name);
    if (found == files.end()) fail("{}there is no shader file '{}'", named_at, file);
    return found->text;
}

void paste_shader(ShaderSource& source, const std::string& file, const ProgramSpec& spec, const std::string& named_at) {
    if (std::ranges::find(source.files, file) != source.files.end()) return;
    const int first_line = int(source.files.size()) * lines_per_file;
    source.files.push_back(file);
    source.text += fmt::format("#line {}\n", first_line + 1);

    int number = 0;
    for (const std::string_view line : split(find_shader_text(file, spec, named_at), '\n')) {
        ++number;
        constexpr std::string_view directive = "#include";
        if (!trim(line).starts_with(directive)) {
            source.text.append(line).push_back('\n');
            continue;
        }
        const std::string word(trim(trim(line).substr(directive.size())));
        const std::string place = fmt::format("{}:{}: ", file, number);
        if (word.starts_with('"')) {
            paste_shader(source, std::string(split(word, '"')[1]), spec, place);
        } else if (spec.defines.contains(word)) {
            paste_shader(source, spec.defines.at(word), spec, place);
        }
        source.text += fmt::format("#line {}\n", first_line + number + 1);
    }
}

}  // namespace

ShaderSource assemble_shader(const std::string& file, const ProgramSpec& spec) {
    ShaderSource source{"#version 330 core\n"};
    if (file.ends_with(".vert")) source.text += "#define VERTEX_STAGE 1\n";
    for (const auto& [name, value] : spec.defines) {
        source.text += fmt::format("#define {} {}\n", name, spec.files.contains(value) ? "1" : value);
    }
    paste_shader(source, file, spec, "");
    return source;
}

std::string name_places(const std::string& log, const ShaderSource& source) {
    std::string result;
    for (const std::string_view view : split(trim(log), '\n')) {
        std::string line(view);
        // Mesa writes "0:12(3): ", NVIDIA "0(12) : ", and AMD, Intel and Apple "ERROR: 0:12: ".
        for (const char* pattern : {"%*d:%d(%*d):%n", "%*d(%d) :%n", "%*[A-Z]: %*d:%d:%n"}) {
            int number = 0;
            int length = 0;
            if (std::sscanf(line.c_str(), pattern, &number, &length) != 1 || length == 0) continue;
            const std::size_t file = number / lines_per_file;
            if (file >= source.files.size()) continue;
            line = fmt::format("{}:{}:{}", source.files[file], number % lines_per_file, line.substr(length));
            break;
        }
        result += (result.empty() ? "" : "\n") + line;
    }
    return result;
}

}  // namespace burnish::gl
