#pragma once

#include "cli/command.hpp"

namespace burnish {

// "burnish render"
std::string invocation(const Command& command);

// "burnish render [INPUT...] --output FILE [options]"
std::string synopsis(const Command& command);

// "--size WxH"
std::string option_form(const Option& option);

// Its help, and its choices where the form does not show them.
std::string option_description(const Option& option);

// A term with its description beside it, wrapped for a terminal.
std::string help_entry(std::string_view term, std::string_view description, std::size_t column = 30);

// What an INPUT is.
std::string input_help();

std::string help_text(const Command& command);

}  // namespace burnish
