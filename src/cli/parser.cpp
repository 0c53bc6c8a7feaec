// The one file that knows CLI11.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/command.hpp"
#include "cli/help.hpp"
#include "cli/terminal.hpp"
#include "content/builtin.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "gl/display.hpp"
#include "io/sources/typed_path.hpp"

namespace burnish {
namespace {

// Takes the command's name off the front of the words. With no such name, they are the viewer's.
const Command& take_command(std::vector<std::string>& words) {
    std::vector<std::string> names;
    for (const Command& command : all_commands()) {
        if (command.name.empty()) continue;
        if (!words.empty() && command.name == words.front()) {
            words.erase(words.begin());
            return command;
        }
        names.push_back(command.name);
    }
    if (!words.empty() && !words.front().starts_with('-') && !path_exists(words.front()) &&
        !Path(words.front()).has_extension() && std::ranges::count(builtin_names(), lower_case(words.front())) == 0) {
        const std::string hint = suggestion(words.front(), names);
        if (!hint.empty()) fail_usage("unknown command '{}'{}", words.front(), hint);
    }
    return all_commands().front();
}

// A choice may be in any case, and no shell expands the ~ of --output=~/a.png.
std::string plain_value(const Option& option, const std::string& value) {
    if (std::ranges::count(option.choices, lower_case(value)) > 0) return lower_case(value);
    return option.name == "output" ? with_home_folder(value).string() : value;
}

class Parser {
public:
    Parser(const Command& command, const std::vector<std::string>& words) : typed_(lower_case(join(words, " "))) {
        app_.set_help_flag();
        app_.allow_extras();
        app_.option_defaults()->ignore_case();
        declare({"help"}, arguments_.options);
        declare({"version"}, arguments_.options);
        for (const Option& option : command.options) declare(option, arguments_.options);
        if (!command.takes_settings) return;
        for (const Option& option : scene_options()) declare({option.name, option.value_name}, arguments_.settings);
        for (const FieldInfo& setting : settings_fields()) {
            declare({option_name(setting.name), "VALUE"}, arguments_.settings);
        }
    }

    Arguments parse(const std::vector<std::string>& words) {
        const auto dashes = std::ranges::find(words, "--");
        try {
            app_.parse(std::vector<std::string>(std::reverse_iterator(dashes), words.rend()));
        } catch (const CLI::ParseError& error) {
            fail_usage("{}", error.what());
        }
        for (const std::string& word : app_.remaining()) {
            const std::string name = word.substr(0, word.find('='));
            if (word.size() > 1 && word[0] == '-') fail_usage("unknown option '{}'{}", name, suggestion(name, names_));
            arguments_.operands.push_back(word);
        }
        if (dashes != words.end()) arguments_.operands.insert(arguments_.operands.end(), dashes + 1, words.end());
        return arguments_;
    }

private:
    void declare(const Option& option, std::vector<Assignment>& found) {
        std::string name = "--" + option.name;
        if (std::ranges::count(names_, name) > 0) return;
        names_.push_back(name);
        if (option.name == "help" || option.name == "output") name += ",-" + option.name.substr(0, 1);
        // CLI11 compares each new name with all the others, which for every setting would take 10 ms.
        if (name == names_.back() && typed_.find(name) == std::string::npos) return;
        const auto record = [&found, option](const std::string& value) {
            found.push_back({option.name, plain_value(option, value)});
        };
        if (option.value_name.empty()) {
            app_.add_flag_callback(name, [record] { record("on"); });
        } else {
            app_.add_option_function<std::string>(name, record)->type_name(option.value_name)->trigger_on_parse();
        }
    }

    std::string typed_;
    CLI::App app_;
    std::vector<std::string> names_;
    Arguments arguments_;
};

}  // namespace

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
    return Parser(command, words).parse(words);
}

void check_arguments(const Command& command, const Arguments& arguments) {
    const auto count = std::ssize(arguments.operands);
    if (count < command.min_operands) fail_usage("{} needs {}", command.name, command.operands);
    if (count > command.max_operands) fail_usage("unexpected argument '{}'", arguments.operands[command.max_operands]);
    for (const Option& option : command.options) {
        const std::string value = arguments.text(option.name);
        if (option.required && value.empty()) {
            fail_usage("{} needs --{} {}", command.name, option.name, option.value_name);
        }
        if (arguments.has(option.name) && !option.choices.empty() && std::ranges::count(option.choices, value) == 0) {
            fail_usage("--{} takes {}, not '{}'", option.name, join(option.choices, ", "), value);
        }
    }
    preview_settings(arguments.request());
}

ExitStatus run_command_line(std::vector<std::string> words) {
    std::string program = "burnish";
    try {
        const Command& command = take_command(words);
        program = invocation(command);
        const Arguments arguments = parse_arguments(command, words);
        if (arguments.has("help") || arguments.has("version")) {
            print_result(arguments.has("help") ? help_text(command) : "burnish " BURNISH_VERSION);
            return exit_done;
        }
        check_arguments(command, arguments);
        if (arguments.has("device")) Display::choose_device(arguments.integer("device", 0, 0, INT_MAX));
        return command.run(arguments);
    } catch (const UsageError& error) {
        print_notice(fmt::format("burnish: {}\nTry '{} --help'.", error.what(), program));
        return exit_usage;
    } catch (const std::bad_alloc&) {
        print_notice("burnish: out of memory");
    } catch (const std::exception& error) {
        print_notice(fmt::format("burnish: {}", error.what()));
    }
    return exit_failure;
}

}  // namespace burnish
