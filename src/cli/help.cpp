#include "cli/help.hpp"

#include "content/builtin.hpp"
#include "core/text.hpp"

namespace burnish {
namespace {

std::string options_section(std::string_view title, const std::vector<Option>& options) {
    std::string text = fmt::format("\n\n{}:", title);
    for (const Option& option : options) text += "\n" + help_entry(option_form(option), option_description(option));
    return text;
}

}  // namespace

std::string invocation(const Command& command) {
    return command.name.empty() ? "burnish" : "burnish " + command.name;
}

std::string synopsis(const Command& command) {
    std::string text = invocation(command) + " " + command.operands;
    bool optional = command.takes_settings;
    for (const Option& option : command.options) {
        if (option.required) text += " " + option_form(option);
        optional |= !option.required;
    }
    return optional ? text + " [options]" : text;
}

std::string option_form(const Option& option) {
    return std::string(trim("--" + option.name + " " + option.value_name));
}

std::string option_description(const Option& option) {
    if (option.choices.empty() || option.value_name == join(option.choices, "|")) return option.help;
    return option.help + ": " + join(option.choices, ", ");
}

std::string help_entry(std::string_view term, std::string_view description, std::size_t column) {
    constexpr std::size_t line_width = 100;
    std::string text = fmt::format("  {:<{}}", term, column - 3);
    std::size_t line_start = 0;
    for (const std::string_view word : split(description, ' ')) {
        if (text.size() - line_start + word.size() >= line_width) {
            line_start = text.size() + 1;
            text += "\n" + std::string(column - 1, ' ');
        }
        text.append(" ").append(word);
    }
    return text;
}

std::string input_help() {
    return "A model, a scene file, a panorama, a texture folder, or one of " + join(builtin_names(), ", ");
}

std::string help_text(const Command& command) {
    std::string text = fmt::format("Usage: {}\n\n{}.", synopsis(command), command.summary);
    if (command.operands == "[INPUT...]") text += "\n\n" + help_entry("INPUT", input_help(), 12);
    std::vector<Option> options = command.options;
    options.push_back({"help", "", "Show this help"});
    if (command.name.empty()) {
        options.push_back({"version", "", "Show the version"});
        text += "\n\nCommands, each with its own --help:";
        for (const Command& other : all_commands()) {
            if (!other.name.empty()) text += "\n" + help_entry(other.name, other.summary, 12);
        }
    }
    text += options_section("Options", options);
    if (command.takes_settings) text += options_section("Scene options", scene_options());
    return text;
}

}  // namespace burnish
