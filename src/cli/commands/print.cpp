#include "cli/command.hpp"
#include "cli/documents.hpp"
#include "cli/terminal.hpp"
#include "core/text.hpp"
#include "io/scene_file/scene_file.hpp"

namespace burnish {
namespace {

ExitStatus run_print(const Arguments& arguments) {
    const std::map<std::string, std::string (*)()> documents = {
        {"schema", scene_schema}, {"settings", settings_page}, {"man", man_page}, {"bash-completion", bash_completion}};
    const auto document = documents.find(arguments.operands[0]);
    if (document == documents.end()) fail_usage("there is no document '{}'", arguments.operands[0]);
    print_result(trim(document->second()));
    return exit_done;
}

}  // namespace

Command print_command() {
    return {.name = "print",
            .summary = "Print the scene file's JSON Schema, the page of settings, the man page or the completion",
            .operands = "schema|settings|man|bash-completion",
            .min_operands = 1,
            .max_operands = 1,
            .run = run_print};
}

}  // namespace burnish
