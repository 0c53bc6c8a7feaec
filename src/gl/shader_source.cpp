#include "gl/shader_source.hpp"

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <cstring>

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
    if (found == files.end()) throw ShaderError(fmt::format("{}there is no shader file '{}'", named_at, file));
    return found->text;
}

// The lines stay where they were.
std::string strip_comments(std::string_view text) {
    std::string code;
    for (std::size_t i = 0; i < text.size();) {
        const bool block = text.substr(i, 2) == "/*";
        if (!block && text.substr(i, 2) != "//") {
            code += text[i++];
            continue;
        }
        const std::size_t end = std::min(text.find(block ? "*/" : "\n", i + 2), text.size());
        code.append(" ").append(std::count(text.begin() + i, text.begin() + end, '\n'), '\n');
        i = block ? end + 2 : end;
    }
    return code;
}

// The files in lib/ are also C++.
std::string without_cpp_words(std::string_view line) {
    if (line.starts_with("inline ")) return std::string(line.substr(line.find(' ') + 1));
    if (line.starts_with("constexpr ")) return "const" + std::string(line.substr(line.find(' ')));
    return line == "#pragma once" ? "" : std::string(line);
}

bool is_word_letter(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

// Words, and single marks.
std::vector<std::string_view> tokenize(std::string_view code) {
    std::vector<std::string_view> tokens;
    while (!(code = trim(code)).empty()) {
        const auto length = std::size_t(std::ranges::find_if_not(code, is_word_letter) - code.begin());
        tokens.push_back(code.substr(0, std::max<std::size_t>(length, 1)));
        code.remove_prefix(tokens.back().size());
    }
    return tokens;
}

// Of functions, structs, variables and macros, outside all brackets.
void add_global_names(const std::vector<std::string_view>& tokens, std::set<std::string, std::less<>>& names) {
    int depth = 0;
    for (std::size_t i = 1; i + 1 < tokens.size(); ++i) {
        const char before = tokens[i - 1].front();
        depth += int(std::strchr("({[", before) != nullptr) - int(std::strchr(")}]", before) != nullptr);
        const bool declared = (is_word_letter(before) || before == ',' || before == '}') &&
                              std::strchr("({[=,;", tokens[i + 1].front()) != nullptr;
        if (depth == 0 && (declared || tokens[i - 1] == "define")) names.emplace(tokens[i]);
    }
}

void paste_shader(ShaderSource& source, const std::string& file, const ProgramSpec& spec, const std::string& named_at) {
    if (std::ranges::find(source.files, file) != source.files.end()) return;
    const int first_line = int(source.files.size()) * lines_per_file;
    source.files.push_back(file);
    source.text += fmt::format("#line {}\n", first_line + 1);

    int number = 0;
    const std::string code = strip_comments(find_shader_text(file, spec, named_at));
    for (const std::string_view line : split(code, '\n')) {
        ++number;
        if (std::ranges::any_of(line, [](char c) { return c == 0 || (c & 0x80) != 0; })) {
            throw ShaderError(fmt::format("{}:{}: outside comments, GLSL takes only ASCII", file, number));
        }
        constexpr std::string_view directive = "#include";
        if (!trim(line).starts_with(directive)) {
            source.text.append(without_cpp_words(line)).push_back('\n');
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

std::string avoid_embedded_names(std::string_view text, const std::set<std::string, std::less<>>& kept) {
    static const auto ours = [] {
        std::set<std::string, std::less<>> names;
        for (const ShaderFile& file : embedded_shaders()) add_global_names(tokenize(strip_comments(file.text)), names);
        return names;
    }();
    const std::string code = strip_comments(text);
    const std::vector<std::string_view> tokens = tokenize(code);
    std::set<std::string, std::less<>> theirs;
    add_global_names(tokens, theirs);

    std::string renamed;
    const char* copied = code.data();
    for (const std::string_view token : tokens) {
        if (!theirs.contains(token) || !ours.contains(token) || kept.contains(token)) continue;
        renamed.append(copied, token.data()).append("user_");
        copied = token.data();
    }
    return renamed.append(copied, code.data() + code.size());
}

}  // namespace burnish::gl
