#pragma once

#include <string>
#include <vector>

namespace burnish {

// What the window has to tell the user. Errors and warnings also go to standard error.
struct Notices {
    struct Problem {
        std::string text;
        bool is_error;
    };

    std::vector<Problem> problems;  // shown until they are dismissed or the next load starts
    std::string news;               // the last thing that went well

    void add_error(const std::string& text);
    void add_warning(const std::string& text);
};

}  // namespace burnish
