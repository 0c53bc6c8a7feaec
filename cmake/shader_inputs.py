#!/usr/bin/env python3
"""shader_inputs.py FOLDER HEADER: writes what the shaders under FOLDER take from the program, as C++.

Each uniform block becomes a struct with the std140 layout, and each sampler, vertex attribute and macro a constant. So
a name or a type that no shader declares does not compile.
"""
import re
import sys
from pathlib import Path

# The C++ type and the std140 alignment of each GLSL type. The columns of a mat3 are padded to four floats.
TYPES = {
    "int": ("int", 4),
    "float": ("float", 4),
    "ivec2": ("ivec2", 8),
    "vec2": ("vec2", 8),
    "vec3": ("vec3", 16),
    "vec4": ("vec4", 16),
    "mat3": ("glm::mat3x4", 16),
    "mat2x4": ("glm::mat2x4", 16),
    "mat3x4": ("glm::mat3x4", 16),
    "mat4": ("mat4", 16),
}


def declare_struct(name: str, body: str, structs: dict[str, str], done: dict[str, str]) -> str:
    """The members of a block or struct. Those of the structs that it holds are added to `done` first."""
    members = ""
    for kind, member, length in re.findall(r"(\w+)\s+(\w+)(?:\[(\w+)\])?\s*;", body):
        if kind in structs:
            done[kind] = declare_struct(kind, structs[kind], structs, done)
        cpp, alignment = (kind, 16) if kind in structs else TYPES[kind]
        if length and (alignment < 16 or kind == "vec3"):
            sys.exit(f"{name}.{member}: std140 would pad each element; use an array of vec4")
        members += f"    alignas({alignment}) {f'std::array<{cpp}, {length}>' if length else cpp} {member}{{}};\n"
    return members + f"    bool operator==(const {name}&) const = default;\n"


def declare_inputs(source: str) -> str:
    source = re.sub(r"//.*", "", source)
    for kind, name in re.findall(r"^uniform\s+(\w+)\s+(\w+)", source, re.M):
        if "sampler" not in kind:
            sys.exit(f"uniform {name} must be in a layout(std140) block")

    structs = dict(re.findall(r"^struct (\w+) \{(.*?)\}", source, re.M | re.S))
    done: dict[str, str] = {}
    for name, body in re.findall(r"^layout\(std140\) uniform (\w+) \{(.*?)\}", source, re.M | re.S):
        if name in done:
            sys.exit(f"the block {name} is declared twice")
        members = declare_struct(name, body, structs, done)
        done[name] = f'    static constexpr std::string_view block_name = "{name}";\n' + members

    samplers = set(re.findall(r"^uniform u?sampler\w+ (\w+)", source, re.M))
    attributes = re.findall(r"^layout\(location = (\d+)\) in \w+ (\w+)", source, re.M)
    own_names = set(re.findall(r"const(?:expr)? \w+ (\w+)", source))
    macros = set(re.findall(r"\b[A-Z][A-Z_]{2,}\b", source)) - own_names
    sections = {
        "uniforms": [f"struct alignas(16) {name} {{\n{members}}};" for name, members in done.items()],
        "samplers": [f'constexpr gl::SamplerName {name}{{"{name}"}};' for name in sorted(samplers)],
        "attributes": [f"constexpr int {name} = {location};" for location, name in attributes],
        "macros": [f'constexpr gl::MacroName {name}{{"{name}"}};' for name in sorted(macros)],
    }
    return "".join(f"namespace {name} {{\n" + "\n".join(lines) + "\n}\n" for name, lines in sections.items())


def main() -> None:
    folder, header = map(Path, sys.argv[1:])
    text = declare_inputs("".join(file.read_text("utf-8") for file in sorted(folder.rglob("*.*"))))
    # Left alone if it is the same, so that editing a shader's code recompiles no C++.
    if not header.exists() or header.read_text("utf-8") != text:
        header.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
