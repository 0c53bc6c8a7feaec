#include "cli/command.hpp"
#include "cli/documents.hpp"
#include "cli/help.hpp"
#include "cli/terminal.hpp"
#include "content/builtin.hpp"
#include "content/environment.hpp"
#include "content/materials.hpp"
#include "core/extras.hpp"
#include "core/text.hpp"
#include "gl/display.hpp"

namespace burnish {
namespace {

struct Listed {
    std::string name;
    std::string description;
};

std::vector<Listed> list_names(const std::vector<std::string>& names) {
    std::vector<Listed> entries;
    entries.reserve(names.size());
    for (const std::string& name : names) entries.push_back({name});
    return entries;
}

std::vector<Listed> list_environments() {
    std::vector<Listed> entries;
    for (const EnvironmentPreset& preset : environment_presets()) entries.push_back({preset.name, preset.title});
    entries.push_back({"white", "A radiance of 1 everywhere"});
    entries.push_back({"none", "Black"});
    return entries;
}

std::vector<Listed> list_settings() {
    std::vector<Listed> entries;
    for (const FieldInfo& setting : settings_fields()) {
        const std::string fallback = format_value(setting, setting.default_value);
        entries.push_back({setting.name, fmt::format("{} ({}{}{})", setting.help, describe_values(setting),
                                                     fallback.empty() ? "" : "; default ", fallback)});
    }
    return entries;
}

std::vector<Listed> list_gpus() {
    std::vector<Listed> entries;
    for (const std::string& name : Display::list_devices()) {
        entries.push_back({std::to_string(entries.size()), name.empty() ? "(no OpenGL 3.3)" : name});
    }
    return entries;
}

std::vector<Listed> list_extras() {
    std::vector<Listed> entries;
    for (const Extra& each : extras()) {
        const Path found = each.find();
        const std::string version = found.empty() ? "" : each.version(found);
        const std::string state =
            found.empty() ? "not installed; " + each.how_to_get() : found.lexically_normal().string();
        entries.push_back({std::string(each.name), fmt::format("{}{}{}, for {}: {}", each.title,
                                                               version.empty() ? "" : " ", version, each.job, state)});
    }
    return entries;
}

struct Topic {
    std::string_view name;
    std::vector<Listed> (*entries)();
    bool only_if_named = false;
    std::size_t column = 30;  // where descriptions start
};

constexpr Topic topics[] = {{"scenes", [] { return list_names(builtin_names()); }},
                            {"environments", list_environments},
                            {"materials", [] { return list_names(material_presets()); }},
                            {"settings", list_settings},
                            {"devices", list_gpus, true, 6},
                            {"extras", list_extras, true, 12}};

ExitStatus run_list(const Arguments& arguments) {
    std::vector<std::string> names;
    std::vector<std::string> sections;
    for (const Topic& topic : topics) {
        names.emplace_back(topic.name);
        if (arguments.operands.empty() ? topic.only_if_named : arguments.operands[0] != topic.name) continue;
        std::vector<std::string> lines;
        if (arguments.operands.empty()) lines.push_back(names.back() + ":");
        for (const Listed& entry : topic.entries()) {
            const std::string line =
                entry.description.empty() ? "  " + entry.name : help_entry(entry.name, entry.description, topic.column);
            lines.push_back(arguments.has("names") ? entry.name : line);
        }
        sections.push_back(join(lines, "\n"));
    }
    if (sections.empty()) fail_usage("list takes {}, not '{}'", join(names, ", "), arguments.operands[0]);
    print_result(join(sections, "\n\n"));
    return exit_done;
}

}  // namespace

Command list_command() {
    return {.name = "list",
            .summary = "List the scenes, environments, materials and settings, or the GPUs or extras",
            .operands = "[scenes|environments|materials|settings|devices|extras]",
            .max_operands = 1,
            .options = {{"names", "", "Print only the names, one to a line"}},
            .run = run_list};
}

}  // namespace burnish
