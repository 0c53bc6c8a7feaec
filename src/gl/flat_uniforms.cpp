#include "gl/flat_uniforms.hpp"

#include <cstdio>
#include <cstring>

#include "core/text.hpp"
#include "gl/display.hpp"
#include "gl/handle.hpp"

namespace burnish::gl {
namespace {

// From `opening`, which ends in a brace, to the semicolon after the closing one. Empty if the code has none.
std::string_view find_declaration(std::string_view code, const std::string& opening) {
    const std::size_t start = code.find(opening);
    if (start == std::string_view::npos) return {};
    return code.substr(start, code.find(';', code.find('}', start)) + 1 - start);
}

// A scalar or a vector within a block, which one varying can hold.
struct Piece {
    std::string type;
    std::string path;

    std::string carrier() const { return type == "bool" ? "int" : type; }
};

// Declares the block in the vertex shader, and makes plain variables of it in the fragment shader.
void move_block(const std::string& name, std::string& vertex, std::string& fragment, std::vector<Piece>& pieces) {
    const std::string opening = fmt::format("layout(std140) uniform {} {{", name);
    const std::string_view block = find_declaration(fragment, opening);
    if (block.empty()) return;
    const std::size_t closing = block.rfind('}');
    const std::string instance(trim(split(block.substr(closing + 1), ';').front()));

    std::string body;
    for (const std::string_view member : split(block.substr(opening.size(), closing - opening.size()), ';')) {
        const std::vector<std::string_view> words = split(trim(member), ' ');
        if (words.size() < 2) continue;
        if (words[1].ends_with(']')) break;
        body += fmt::format("{} {}; ", words[0], words[1]);
        const std::string type(words[0]);
        const std::string path = fmt::format("{}{}{}", instance, instance.empty() ? "" : ".", words[1]);
        if (fragment.find(path) == std::string::npos) continue;
        if (!type.starts_with("mat")) pieces.push_back({type, path});
        for (int i = 0; type.starts_with("mat") && i < type[3] - '0'; ++i)
            pieces.push_back({std::string("vec") + type.back(), fmt::format("{}[{}]", path, i)});
    }

    if (vertex.find(opening) == std::string::npos) vertex += fmt::format("{} {}}} {};\n", opening, body, instance);
    fragment.replace(fragment.find(opening), block.size(),
                     instance.empty() ? body : fmt::format("struct Flat{} {{ {}}} {};", name, body, instance));
}

void run_before_main(std::string& code, const std::string& declarations, const std::string& statements) {
    constexpr std::string_view main = "void main()";
    code.replace(code.rfind(main), main.size(), "void main_proper()");
    code += fmt::format("{}{} {{\n{}main_proper();\n}}\n", declarations, main, statements);
}

}  // namespace

bool has_slow_uniforms() {
    const char* mesa = std::strstr(reinterpret_cast<const char*>(glGetString(GL_VERSION)), "Mesa ");
    std::pair release(0, 0);
    return Display::get().is_software() && mesa != nullptr &&
           std::sscanf(mesa, "Mesa %d.%d", &release.first, &release.second) == 2 && release < std::pair(23, 1);
}

void flatten_uniforms(const ProgramSpec& spec, std::string& vertex, std::string& fragment) {
    std::vector<Piece> pieces;
    for (const std::string& name : spec.busy_blocks) move_block(name, vertex, fragment, pieces);

    std::string outputs;
    std::string inputs;
    std::string writes;
    std::string reads;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Piece& piece = pieces[i];
        outputs += fmt::format("flat out {} flat_{};\n", piece.carrier(), i);
        inputs += fmt::format("flat in {} flat_{};\n", piece.carrier(), i);
        writes += fmt::format("flat_{} = {}({});\n", i, piece.carrier(), piece.path);
        reads += fmt::format("{} = {}(flat_{});\n", piece.path, piece.type, i);
    }
    run_before_main(vertex, outputs, writes);
    run_before_main(fragment, inputs, reads);
}

}  // namespace burnish::gl
