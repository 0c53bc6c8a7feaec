#include "content/project.hpp"
#include "support/sound_scene.hpp"

// Any text gives an Error, or a sound scene that can be saved and opened again. Only built-in inputs can be reached.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace burnish;
    const LoadContext context{.confine = "/nonexistent/fuzz"};
    const Path file = context.confine / "scene.json";
    Project project;
    try {
        project = parse_scene(std::string(reinterpret_cast<const char*>(data), size), file, context);
    } catch (const Error&) {
        return 0;
    }
    if (const std::string fault = scene_fault(project.scene); !fault.empty()) fail("unsound scene: {}", fault);
    if (parse_scene(format_scene(project, file), file, context).scene.lights.size() != project.scene.lights.size()) {
        fail("lights were lost in saving");
    }
    return 0;
}
