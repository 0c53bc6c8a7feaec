#include "cli/commands/batch_line.hpp"

#include <algorithm>

#include "cli/commands/render.hpp"
#include "core/text.hpp"
#include "io/sources/typed_path.hpp"

namespace burnish {
namespace {

// Once it is spelled, [1, 5] would pass for one number with a decimal comma.
void refuse_list_for_number(const JsonValue& member) {
    if (!member.is_array() || member.items().size() != 2 || !member.items().front().is_number()) return;
    const std::string name = setting_name(member.key().substr(member.key().starts_with("--") ? 2 : 0));
    const auto is_its_number = [&](const FieldInfo& field) {
        return field.name == name && std::holds_alternative<float>(field.default_value);
    };
    if (name == "fps" || std::ranges::any_of(settings_fields(), is_its_number)) {
        member.reject("expected one number, not a list");
    }
}

// A list of numbers is one value, such as an orbit; any other list repeats its option.
std::vector<std::string> spell_values(const JsonValue& value) {
    if (!value.is_array()) return {value.spelling()};
    const std::vector<JsonValue> items = value.items();
    if (!items.empty() && items.front().is_number()) return {value.spelling()};
    std::vector<std::string> values;
    values.reserve(items.size());
    for (const JsonValue& item : items) values.push_back(item.spelling());
    return values;
}

std::vector<std::string> spell_words(const JsonValue& list) {
    std::vector<std::string> words;
    for (const JsonValue& item : list.items()) words.push_back(item.spelling());
    if (!words.empty() && words.front() == "render") words.erase(words.begin());
    return words;
}

// {"Blade": "gold"} is Blade=gold, and {"env": ["a", "b"]} is env=a;b;
std::vector<std::string> spell_pairs(const JsonValue& object, bool as_lists) {
    std::vector<std::string> pairs;
    for (const JsonValue& member : object.members()) {
        std::string text = member.key() + "=";
        if (as_lists && member.is_array()) {
            for (const JsonValue& item : member.items()) text += item.spelling() + ";";
        } else {
            refuse_list_for_number(member);
            text += member.spelling();
        }
        pairs.push_back(std::move(text));
    }
    return pairs;
}

void add_job_words(const JsonValue& object, std::vector<std::string>& options, std::vector<std::string>& inputs) {
    for (const JsonValue& member : object.members()) {
        const std::string name = option_name(lower_case(member.key().substr(member.key().starts_with("--") ? 2 : 0)));
        if (member.is_null() || name == "id" || name == "comment") continue;
        if (name == "input" || name == "inputs") {
            for (std::string& input : spell_values(member)) inputs.push_back(std::move(input));
        } else if (member.is_object() && (name == "settings" || name == "options")) {
            add_job_words(member, options, inputs);
        } else if (name == "args" || name == "options") {
            for (std::string& word : spell_words(member)) options.push_back(std::move(word));
        } else {
            refuse_list_for_number(member);
            for (std::string& value :
                 member.is_object() ? spell_pairs(member, name == "sheet") : spell_values(member)) {
                options.push_back("--" + name);
                options.push_back(std::move(value));
            }
        }
    }
}

// A job file may have been written on Windows, and no shell has read it.
std::vector<std::string> with_typed_outputs(std::vector<std::string> words) {
    const auto is_output = [](std::string_view word) { return word == "--output" || word == "--write-cameras"; };
    for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
        const std::size_t equals = words[i].find('=');
        if (equals != std::string::npos && is_output(words[i].substr(0, equals))) {
            words[i] = words[i].substr(0, equals + 1) + typed_output(words[i].substr(equals + 1)).string();
        } else if ((is_output(words[i]) || words[i] == "-o") && ++i < words.size()) {
            words[i] = typed_output(words[i]).string();
        }
    }
    return words;
}

}  // namespace

std::vector<std::string> job_words(const JsonValue& line) {
    if (line.is_array()) return with_typed_outputs(spell_words(line));
    std::vector<std::string> words;
    std::vector<std::string> inputs;
    add_job_words(line, words, inputs);
    if (!inputs.empty()) words.emplace_back("--");
    words.insert(words.end(), inputs.begin(), inputs.end());
    return with_typed_outputs(std::move(words));
}

Arguments job_arguments(const JsonValue& line) {
    Arguments arguments = parse_arguments(render_command(), job_words(line));
    if (line.is_object()) put_broad_options_first(arguments.settings);
    return arguments;
}

}  // namespace burnish
