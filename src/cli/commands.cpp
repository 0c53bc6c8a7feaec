#include "cli/command.hpp"

namespace burnish {

// Each is defined in the file of its name.
Command render_command();
Command bench_command();
Command info_command();
Command list_command();

const std::vector<Command>& all_commands() {
    static const std::vector<Command> commands = {
        render_command(),
        bench_command(),
        info_command(),
        list_command(),
    };
    return commands;
}

}  // namespace burnish
