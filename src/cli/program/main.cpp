#include "cli/command.hpp"
#include "cli/terminal.hpp"

int main(int argc, char** argv) {
    burnish::leave(burnish::run_command_line({argv + 1, argv + argc}));
}
