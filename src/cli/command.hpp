#pragma once

#include <climits>

#include "workspace/jobs/request.hpp"

// A command is plain data and one function. Its help, its man page and its shell completion follow from the data.
namespace burnish {

enum ExitStatus { exit_done = 0, exit_failure = 1, exit_usage = 2, exit_over_limit = 3 };

struct Option {
    std::string name;        // without the dashes
    std::string value_name;  // empty for a flag
    std::string help;
    bool required = false;
    std::vector<std::string> choices;  // if not empty, the only values allowed
};

// A parsed command line.
struct Arguments {
    std::vector<std::string> operands;
    std::vector<Assignment> options;   // the command's own, in order
    std::vector<Assignment> settings;  // those of scene_options(), in order

    bool has(std::string_view option) const;

    // These give the last value, and throw UsageError for one that does not parse or is out of range.
    std::string text(std::string_view option, const std::string& fallback = {}) const;
    int integer(std::string_view option, int fallback, int min, int max) const;
    float number(std::string_view option, float fallback, double min, double max) const;

    Request request() const;

    // Warns and shows progress on standard error, and honours --confine.
    LoadContext context() const;
};

struct Command {
    std::string name;
    std::string summary;
    std::string operands;  // as the usage line shows them
    int min_operands = 0;
    int max_operands = INT_MAX;
    std::vector<Option> options;
    bool takes_settings = false;  // every setting is an option too
    ExitStatus (*run)(const Arguments& arguments) = nullptr;
};

// The viewer, whose name is empty, and then the others.
const std::vector<Command>& all_commands();

// The settings that --help shows, in their command-line forms. The rest are options too, spelled with dashes.
const std::vector<Option>& scene_options();

Option confine_option();
Option device_option();  // run_command_line() acts on it

// These throw UsageError: for an unknown option, for what is missing or not allowed, and for a bad number.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);
void check_arguments(const Command& command, const Arguments& arguments);
int parse_whole_number(std::string_view option, std::string_view text, int min, int max);

// Parses the words after the program's name, runs the command and reports its errors.
ExitStatus run_command_line(std::vector<std::string> words);

}  // namespace burnish
