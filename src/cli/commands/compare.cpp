#include "image/compare.hpp"

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "image/codecs.hpp"
#include "workspace/jobs/job.hpp"

namespace burnish {
namespace {

ExitStatus run_compare(const Arguments& arguments) {
    const float limit = arguments.number("limit", infinity, 0, 255);
    const std::string& first = arguments.operands[0];
    const std::string& second = arguments.operands[1];
    const Image reference = read_image(first);
    const Image image = read_image(second);

    Difference difference;
    try {
        difference = compare_images(reference, image);
    } catch (const Error& error) {
        fail("cannot compare {} with {}: {}", first, second, error.what());
    }
    if (difference.blocks == 0) fail_in(first, "no part of it is opaque, so there is nothing to compare");

    if (arguments.has("output")) {
        InputFiles inputs;
        inputs.add(first);
        inputs.add(second);
        inputs.protect_from(arguments.text("output"));
        write_heat_map(arguments.text("output"), difference);
    }
    print_result(fmt::format("{:.2f} levels (worst {:.1f})", difference.mean, difference.max));
    if (difference.mean <= limit) return exit_done;
    print_notice(fmt::format("over the limit of {} levels", limit));
    return exit_over_limit;
}

}  // namespace

Command compare_command() {
    return {.name = "compare",
            .summary = "Give the mean error of picture B against A, in 8-bit levels, where A is opaque",
            .operands = "A B",
            .min_operands = 2,
            .max_operands = 2,
            .options = {{"output", "HEATMAP", "A picture of the error, from black at 0 to pale yellow at 20 levels"},
                        {"limit", "LEVELS", "Exit with status 3 if the mean error is over this"}},
            .run = run_compare};
}

}  // namespace burnish
