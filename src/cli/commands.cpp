#include "cli/command.hpp"

namespace burnish {

// Each is defined in the file of its name.
Command view_command();
Command render_command();
Command bake_command();
Command bench_command();
Command info_command();
Command compare_command();
Command batch_command();
Command list_command();
Command print_command();

const std::vector<Command>& all_commands() {
    static const std::vector<Command> commands = {
        view_command(),    render_command(), bake_command(), bench_command(), info_command(),
        compare_command(), batch_command(),  list_command(), print_command(),
    };
    return commands;
}

}  // namespace burnish
