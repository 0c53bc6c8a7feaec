#include "gl/flat_uniforms.hpp"

#include <algorithm>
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

class Flattener {
public:
    Flattener(std::string& vertex, std::string& fragment) : vertex_(vertex), fragment_(fragment) {}

    void move_block(const std::string& name, int length) {
        const std::string opening = fmt::format("layout(std140) uniform {} {{", name);
        const std::string block(find_declaration(fragment_, opening));
        if (block.empty()) return;
        const std::string instance(trim(split(std::string_view(block).substr(block.rfind('}') + 1), ';').front()));

        std::string body;
        for (const auto& [type, member, is_array] : members_of(block)) {
            const std::string path = instance.empty() ? member : instance + "." + member;
            body += fmt::format("{} {}{}; ", type, member, is_array ? fmt::format("[{}]", std::max(length, 1)) : "");
            for (int i = 0; i < (is_array ? length : 1); ++i)
                hand_on(type, is_array ? fmt::format("{}[{}]", path, i) : path);
            if (const std::string structure = fmt::format("struct {} {{", type);
                vertex_.find(structure) == std::string::npos)
                vertex_ += find_declaration(fragment_, structure);
        }
        if (vertex_.find(opening) == std::string::npos)
            vertex_ += fmt::format("{} {}}} {};\n", opening, body, instance);
        fragment_.replace(fragment_.find(opening), block.size(),
                          instance.empty() ? body : fmt::format("struct Flat{} {{ {}}} {};", name, body, instance));
    }

    void finish() {
        wrap_main(vertex_, "out", writes_);
        wrap_main(fragment_, "in", reads_);
    }

private:
    // In the smallest pieces that can be varyings, so that the most can be dropped.
    void hand_on(const std::string& type, const std::string& path) {
        if (const auto structure = find_declaration(fragment_, fmt::format("struct {} {{", type)); !structure.empty()) {
            for (const Member& member : members_of(structure)) hand_on(member.type, path + "." + member.name);
        } else if (type.starts_with("mat")) {
            for (int i = 0; i < type[3] - '0'; ++i)
                hand_on(std::string("vec") + type.back(), fmt::format("{}[{}]", path, i));
        } else {
            const std::string& carrier = varyings_.emplace_back(type == "bool" ? "int" : type);
            writes_ += fmt::format("flat_{} = {}({});\n", varyings_.size(), carrier, path);
            reads_ += fmt::format("{} = {}(flat_{});\n", path, type, varyings_.size());
        }
    }

    void wrap_main(std::string& code, const char* direction, const std::string& first) const {
        constexpr std::string_view main = "void main()";
        code.replace(code.rfind(main), main.size(), "void main_proper()");
        for (std::size_t i = 0; i < varyings_.size(); ++i)
            code += fmt::format("flat {} {} flat_{};\n", direction, varyings_[i], i + 1);
        code += fmt::format("{} {{\n{}main_proper();\n}}\n", main, first);
    }

    std::string& vertex_;
    std::string& fragment_;
    std::vector<std::string> varyings_;  // their types
    std::string writes_;
    std::string reads_;
};

}  // namespace

bool has_slow_uniforms() {
    const char* mesa = std::strstr(reinterpret_cast<const char*>(glGetString(GL_VERSION)), "Mesa ");
    std::pair release(0, 0);
    return Display::get().is_software() && mesa != nullptr &&
           std::sscanf(mesa, "Mesa %d.%d", &release.first, &release.second) == 2 && release < std::pair(23, 1);
}

void flatten_uniforms(const ProgramSpec& spec, std::string& vertex, std::string& fragment) {
    Flattener flattener(vertex, fragment);
    for (const auto& [name, length] : spec.busy_blocks) flattener.move_block(name, length);
    flattener.finish();
}

}  // namespace burnish::gl
