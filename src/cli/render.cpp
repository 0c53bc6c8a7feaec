#include "api/studio.hpp"
#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "core/files.hpp"
#include "image/codecs.hpp"

namespace burnish {
namespace {

ExitStatus run_render(const Arguments& arguments) {
    const Path output = arguments.text("output");
    require_writable(output);
    Studio studio(arguments.context());
    const Shot shot = studio.compose(studio.open(arguments.request(), is_linear_format(output)));
    if (is_linear_format(output)) {
        write_image(output, studio.render_linear(shot));
    } else {
        write_image(output, studio.render_picture(shot));
    }
    leave(exit_done);
}

}  // namespace

Command render_command() {
    return {.name = "render",
            .summary = "Render to a file, with no display",
            .operands = "[INPUT...]",
            .options = {{"output", "FILE", "A .png or .jpg as the viewer shows it, or a linear .exr or .hdr", true},
                        confine_option()},
            .takes_settings = true,
            .run = run_render};
}

}  // namespace burnish
