#include "workspace/bake/bake.hpp"

#include "cli/command.hpp"
#include "cli/terminal.hpp"

namespace burnish {
namespace {

ExitStatus run_bake(const Arguments& arguments) {
    BakeOptions options;
    options.size = arguments.integer("size", options.size, min_bake_size, max_bake_size);
    options.format = arguments.text("format", options.format);
    options.key_lights = arguments.integer("key-lights", options.key_lights, 0, max_baked_key_lights);
    options.target = arguments.text("target", "");
    if (arguments.has("target") && arguments.has("format"))
        fail_usage("a target has its own format: leave out --format");
    Workspace workspace(arguments.context());
    bake_environment(workspace, arguments.operands[0], arguments.text("output"), options);
    leave(exit_done);
}

}  // namespace

Command bake_command() {
    return {
        .name = "bake",
        .summary = "Write an environment's lighting maps for another engine",
        .operands = "ENVIRONMENT",
        .min_operands = 1,
        .max_operands = 1,
        .options = {{"output", "DIR", "The folder for the maps and manifest.json", true},
                    {"size", "N", "A cube face's side, a power of two (default 256)"},
                    {"format", "FORMAT", "The maps' file format (default ktx2)", false, bake_formats()},
                    {"target", "ENGINE", "Write the files that this engine loads, in its own layout", false,
                     bake_targets()},
                    {"key-lights", "N", "Take up to N suns and lamps out of the maps, and list them in the manifest"},
                    device_option(),
                    confine_option()},
        .run = run_bake};
}

}  // namespace burnish
