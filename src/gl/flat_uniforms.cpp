#include "gl/flat_uniforms.hpp"

#include <algorithm>
#include <cstdio>
#include <cstring>

#include "core/text.hpp"
#include "gl/display.hpp"
#include "gl/handle.hpp"

namespace burnish::gl {
namespace {

// Past 128 in use, Mesa refuses to link, and past 256 it overruns an array. A shader's own varyings need some.
constexpr int most_components = 224;

// From `opening`, which ends in a brace, to the semicolon after the closing one. Empty if the code has none.
std::string_view find_declaration(std::string_view code, const std::string& opening) {
    const std::size_t start = code.find(opening);
    if (start == std::string_view::npos) return {};
    return code.substr(start, code.find(';', code.find('}', start)) + 1 - start);
}

struct Member {
    std::string type;
    std::string name;
    bool is_array;
};

std::vector<Member> members_of(std::string_view declaration) {
    const std::size_t first = declaration.find('{') + 1;
    std::vector<Member> members;
    for (const std::string_view line : split(declaration.substr(first, declaration.rfind('}') - first), ';')) {
        const std::vector<std::string_view> words = split(trim(line), ' ');
        if (words.size() < 2) continue;
        const std::size_t bracket = words[1].find('[');
        members.push_back(
            {std::string(words[0]), std::string(words[1].substr(0, bracket)), bracket != std::string_view::npos});
    }
    return members;
}

std::string_view find_struct(std::string_view code, const std::string& type) {
    return find_declaration(code, fmt::format("struct {} {{", type));
}

// A scalar or a vector within a block, which one varying can hold.
struct Piece {
    std::string type;
    std::string path;

    std::string carrier() const { return type == "bool" ? "int" : type; }
};

void add_pieces(std::vector<Piece>& pieces, std::string_view code, const std::string& type, const std::string& path) {
    if (const std::string_view structure = find_struct(code, type); !structure.empty()) {
        for (const Member& member : members_of(structure))
            add_pieces(pieces, code, member.type, path + "." + member.name);
    } else if (type.starts_with("mat")) {
        for (int i = 0; i < type[3] - '0'; ++i)
            pieces.push_back({std::string("vec") + type.back(), fmt::format("{}[{}]", path, i)});
    } else {
        pieces.push_back({type, path});
    }
}

int count_components(const std::vector<Piece>& pieces) {
    int count = 0;
    for (const Piece& piece : pieces)
        count += piece.type.find("vec") != std::string::npos ? piece.type.back() - '0' : 1;
    return count;
}

// Declares the block in the vertex shader, and makes plain variables of it in the fragment shader.
void move_block(const std::string& name, int length, std::string& vertex, std::string& fragment,
                std::vector<Piece>& moved) {
    const std::string opening = fmt::format("layout(std140) uniform {} {{", name);
    const std::string block(find_declaration(fragment, opening));
    if (block.empty()) return;
    const std::string instance(trim(split(std::string_view(block).substr(block.rfind('}') + 1), ';').front()));

    std::vector<Piece> pieces = moved;
    std::string structs;
    std::string body;
    for (const auto& [type, member, is_array] : members_of(block)) {
        structs += find_struct(fragment, type);
        body += fmt::format("{} {}{}; ", type, member, is_array ? fmt::format("[{}]", std::max(length, 1)) : "");
        const std::string path = instance.empty() ? member : fmt::format("{}.{}", instance, member);
        if (fragment.find(path) == std::string::npos) continue;
        for (int i = 0; i < (is_array ? length : 1); ++i)
            add_pieces(pieces, fragment, type, is_array ? fmt::format("{}[{}]", path, i) : path);
    }
    if (count_components(pieces) > most_components) return;

    moved = std::move(pieces);
    if (vertex.find(opening) == std::string::npos)
        vertex += fmt::format("{}{} {}}} {};\n", structs, opening, body, instance);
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
    for (const auto& [name, length] : spec.busy_blocks) move_block(name, length, vertex, fragment, pieces);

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
