#include <malloc.h>

#include "cli/command.hpp"
#include "gl/display.hpp"
#include "viewer/viewer.hpp"

namespace burnish {
namespace {

ExitStatus run_view(const Arguments& arguments) {
    Request request = arguments.request();
    if (request.inputs.empty()) request.inputs = {"gallery"};
    ViewerOptions options;
    options.open = [request](const LoadContext& context) { return open_request(request, context); };
    options.confine = arguments.context().confine;
    options.watch = arguments.has("watch");
    options.scene_file = scene_file_of(request);
    if (sets_size(request)) {
        const Settings settings = preview_settings(request);
        options.window_size = {settings.picture.width, settings.picture.height};
    }
    if (!Display::has_desktop()) fail("there is no display to open a window on; 'burnish render' needs none");
#ifdef __GLIBC__
    // Left to itself, glibc raises this threshold as it goes, and so keeps the memory of every picture that is freed.
    mallopt(M_MMAP_THRESHOLD, 256 << 10);
#endif
    run_viewer(options);
    return exit_done;
}

}  // namespace

Command view_command() {
    return {.summary = "Open the viewer, on the gallery if there is no input",
            .operands = "[INPUT...]",
            .options = {{"watch", "", "Load files again when they change"}, confine_option()},
            .takes_settings = true,
            .run = run_view};
}

}  // namespace burnish
