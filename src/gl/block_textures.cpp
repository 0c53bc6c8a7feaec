#include "gl/block_textures.hpp"

#include <fmt/format.h>

#include <cctype>
#include <cstdio>
#include <cstring>

#include "core/text.hpp"
#include "gl/display.hpp"
#include "gl/handle.hpp"

namespace burnish::gl {
namespace {

struct Member {
    std::string type;
    std::string name;
    bool is_array;
};

// Those between the first braces from `start` on.
std::vector<Member> find_members(std::string_view code, std::size_t start) {
    start = code.find('{', start) + 1;
    std::vector<Member> members;
    for (const std::string_view line : split(code.substr(start, code.find('}', start) - start), ';')) {
        const std::vector<std::string_view> words = split(trim(line), ' ');
        if (words.size() < 2) continue;
        members.push_back({std::string(words[0]), std::string(split(words[1], '[')[0]), words[1].ends_with(']')});
    }
    return members;
}

// Walks through a block by the rules of std140, and gives the expressions that fetch its values.
struct BlockReader {
    std::string_view code;
    std::string sampler;
    std::string origin = "0";  // in texels
    int word = 0;

    void align(int words) { word = (word + words - 1) / words * words; }

    std::string read(const std::string& type) {
        const bool is_own_type = std::isupper(static_cast<unsigned char>(type.front())) != 0;  // searching is slow
        const std::size_t declaration = is_own_type ? code.find("struct " + type + " {") : std::string_view::npos;
        std::vector<Member> parts;
        if (declaration != std::string_view::npos) parts = find_members(code, declaration);
        if (type.starts_with("mat")) parts.assign(type[3] - '0', {std::string("vec") + type.back()});
        if (parts.empty()) return read_vector(type);
        std::string values;
        for (const Member& part : parts) {
            if (values.empty() || type.starts_with("mat")) align(4);
            values += (values.empty() ? "" : ", ") + read(part.type);
        }
        align(4);
        return fmt::format("{}({})", type, values);
    }

    std::string read_vector(const std::string& type) {
        const int length = type.find("vec") != std::string::npos ? type.back() - '0' : 1;
        align(length == 3 ? 4 : length);
        const std::string bits = fmt::format("texelFetch({}, {} + {}).{}", sampler, origin, word / 4,
                                             std::string_view("xyzw").substr(word % 4, length));
        word += length;
        return fmt::format("{}({})", type == "float" || type.starts_with("vec") ? "uintBitsToFloat" : type, bits);
    }
};

// Turns each array[index] into function(index).
void call_instead_of_indexing(std::string& code, const std::string& array, const std::string& function) {
    for (std::size_t at = 0; (at = code.find(array + '[', at + 1)) != std::string::npos;) {
        if (std::isalnum(code[at - 1]) != 0 || code[at - 1] == '_') continue;
        code[code.find(']', at)] = ')';
        code.replace(at, array.size() + 1, function + '(');
    }
}

// Its members become variables, which a macro fills. An array must come last, and becomes a function. Gives its name.
std::string replace_block(std::string& code, std::size_t start, std::size_t element) {
    std::string name(split(std::string_view(code).substr(start), ' ')[2]);
    const std::size_t closing = code.find('}', start);
    const std::size_t end = code.find(';', closing);
    const std::string instance(trim(code.substr(closing + 1, end - closing - 1)));

    BlockReader block{code, fmt::format("{}[{}]", block_samplers, element)};
    std::string variables;
    std::string loads;
    std::string array;
    std::string function;
    for (const auto& [type, member, is_array] : find_members(code, start)) {
        const std::string path = instance.empty() ? member : fmt::format("{}.{}", instance, member);
        if (is_array) {
            block.align(4);
            BlockReader item{code, block.sampler, "first"};
            const std::string value = item.read(type);
            function = fmt::format("{} read_{}(int i) {{ int first = {} + {} * i; return {}; }}", type, name,
                                   block.word / 4, (item.word + 3) / 4, value);
            array = path;
            break;
        }
        const std::string value = block.read(type);
        variables += fmt::format("{} {}; ", type, member);
        if (!instance.empty() && code.find(path) == std::string::npos) continue;
        loads += fmt::format("{} = {}; ", path, value);
    }
    if (!instance.empty()) variables = fmt::format("struct {} {{ {}}} {};", name, variables, instance);
    code.replace(start, end + 1 - start, fmt::format("{}\n{}\n#define LOAD_{} {}\n", variables, function, name, loads));
    if (!array.empty()) call_instead_of_indexing(code, array, "read_" + name);
    return name;
}

}  // namespace

bool has_slow_uniforms() {
    const char* mesa = std::strstr(reinterpret_cast<const char*>(glGetString(GL_VERSION)), "Mesa ");
    std::pair release(0, 0);
    return Display::get().is_software() && mesa != nullptr &&
           std::sscanf(mesa, "Mesa %d.%d", &release.first, &release.second) == 2 && release < std::pair(23, 1);
}

// Mesa leaves the slot of a buffer texture with the filter of whichever texture last had it, and compiles the shader
// again for each. So the array comes first and has one length in all programs, and no other texture ever has its slots.
std::vector<std::string> read_blocks_from_textures(std::string& code) {
    constexpr std::size_t slots = 11;  // as many blocks as the surfaces' shader has
    std::vector<std::string> names;
    std::string loads;
    for (std::size_t start = 0; (start = code.find("layout(std140) uniform ", start)) != std::string::npos;) {
        names.push_back(replace_block(code, start, names.size()));
        loads += fmt::format("#ifdef LOAD_{0}\nLOAD_{0}\n#endif\n", names.back());
    }
    while (names.size() < slots) names.push_back(std::to_string(names.size()));
    // The linker would shorten the array, unless an output depends on its end. No target takes this one.
    loads += fmt::format("unused_output = textureSize({}[{}]);\n", block_samplers, names.size() - 1);
    constexpr std::string_view main = "void main() {";
    code.insert(code.rfind(main) + main.size(), '\n' + loads);
    const std::size_t extension = code.rfind("#extension");  // nothing may be declared before one
    const std::size_t top = code.find('\n', extension == std::string::npos ? 0 : code.find("#endif", extension)) + 1;
    code.insert(top, fmt::format("uniform usamplerBuffer {}[{}];\nlayout(location = 7) out int unused_output;\n",
                                 block_samplers, names.size()));
    return names;
}

}  // namespace burnish::gl
