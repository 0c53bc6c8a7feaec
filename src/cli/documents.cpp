#include "cli/documents.hpp"

#include "cli/help.hpp"
#include "core/text.hpp"

namespace burnish {
namespace {

template <class Owner>
std::string fields_table(std::string_view title, std::string_view note, const Fields<Owner>& fields) {
    std::string text =
        fmt::format("\n## {}\n\n{}\n\n| Name | Values | Default | Meaning |\n|---|---|---|---|\n", title, note);
    for (const FieldInfo& field : fields) {
        text += fmt::format("| `{}` | {} | {} | {} |\n", field.name, describe_values(field),
                            format_value(field, field.default_value), field.help);
    }
    return text;
}

std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char letter : text) escaped += letter == '-' ? "\\-" : letter == '\\' ? "\\e" : std::string(1, letter);
    return escaped;
}

std::string man_entry(std::string_view term, std::string_view description) {
    return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(description));
}

std::string man_options(const std::vector<Option>& options) {
    std::string text;
    for (const Option& option : options) text += man_entry(option_form(option), option_description(option));
    return text;
}

// The arms of a case statement over the word before the cursor.
std::string complete_values(const std::vector<Option>& options, std::string_view command) {
    std::string text;
    for (const Option& option : options) {
        if (option.choices.empty()) continue;
        text += fmt::format("        {}:--{}) words='{}' files= ;;\n", command, option.name, join(option.choices, " "));
    }
    return text;
}

std::string dashed_names(const std::vector<Option>& options) {
    std::string text;
    for (const Option& option : options) text += " --" + option.name;
    return text;
}

}  // namespace

std::string describe_values(const FieldInfo& field) {
    if (!field.choices.empty()) return join(field.choices, ", ");
    if (std::holds_alternative<bool>(field.default_value)) return "on, off";
    if (std::holds_alternative<std::string>(field.default_value)) return "text";
    const std::size_t count = split(format_value(field, field.default_value), ',').size();
    const std::string range = std::isfinite(field.min) ? fmt::format("{:g} to {:g}", field.min, field.max) : "";
    if (count == 1) return range.empty() ? "a number" : range;
    return fmt::format("{} numbers{}{}", count, range.empty() ? "" : ", ", range);
}

std::string settings_page() {
    return "# Settings\n\n<!-- Made by `burnish print settings`. Edit the declarations in src/scene instead. -->\n" +
           fields_table(
               "Picture",
               "Each is a key under `settings` in a [scene file](scene-files.md), `--set NAME=VALUE` on the command\n"
               "line, and an option of its own with dashes for underscores. A model or a built-in scene may bring\n"
               "other defaults.",
               settings_fields()) +
           fields_table("Materials", "The keys of a material in a scene file.", material_fields()) +
           fields_table("Lights", "The keys of a light in a scene file.", light_fields());
}

std::string man_page() {
    std::string text = ".TH BURNISH 1 \"\" \"Burnish " BURNISH_VERSION
                       "\"\n"
                       ".SH NAME\nburnish \\- show models and materials under real light\n.SH SYNOPSIS\n.nf\n";
    for (const Command& command : all_commands()) text += roff(synopsis(command)) + "\n";
    text += ".fi\n.SH OPERANDS\n" + man_entry("INPUT", input_help()) + ".SH COMMANDS\n";
    for (const Command& command : all_commands()) {
        text +=
            fmt::format(".SS {}\n{}.\n{}", invocation(command), roff(command.summary), man_options(command.options));
    }
    text += ".SH SCENE OPTIONS\n" + man_options(scene_options()) + ".SH SETTINGS\n";
    for (const FieldInfo& setting : settings_fields()) {
        text += man_entry(setting.name, fmt::format("{} ({})", setting.help, describe_values(setting)));
    }
    return text + ".SH EXIT STATUS\n" + man_entry("0", "Done") + man_entry("1", "Bad input, or failure") +
           man_entry("2", "Bad usage") + man_entry("3", "compare is over its limit");
}

std::string bash_completion() {
    std::string commands;
    std::string options;
    std::string values = complete_values(scene_options(), "*");
    for (auto command = all_commands().rbegin(); command != all_commands().rend(); ++command) {
        const std::string pattern = command->name.empty() ? "*" : command->name;
        commands += " " + command->name;
        values += complete_values(command->options, pattern);
        options += fmt::format("            {}) words=\"--help{}{}\" ;;\n", pattern, dashed_names(command->options),
                               command->takes_settings ? " $scene" : "");
    }
    return fmt::format(R"(# Made by `burnish print bash-completion`.
_burnish() {{
    local word=$2 previous=$3 command=${{COMP_WORDS[1]}} words='' files=yes name
    local scene='{}'
    case $command:$previous in
{}        *:--env | bake:bake) words=$("$1" list environments --names) ;;
        *:--material) words=$("$1" list materials --names) ;;
        *:--set) words=$("$1" list settings --names | sed 's/$/=/') files= ;;
        *) if [[ $word == -* ]]; then case $command in
{}        esac; else
            words=$("$1" list scenes --names)
            ((COMP_CWORD > 1)) || words+='{}'
        fi ;;
    esac
    COMPREPLY=()
    # A preset's name is a file's, so it is matched as text and never expanded.
    while read -r name; do
        [[ -n $name && $name == "$word"* ]] && COMPREPLY+=("$name")
    done < <(tr ' ' '\n' <<<"$words")
    [[ -z $files ]] || mapfile -t -O "${{#COMPREPLY[@]}}" COMPREPLY < <(compgen -f -- "$word")
    [[ ${{COMPREPLY[0]-}} != *= ]] || compopt -o nospace
}}
complete -o filenames -F _burnish burnish
)",
                       dashed_names(scene_options()), values, options, commands);
}

}  // namespace burnish
