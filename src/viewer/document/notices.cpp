#include "viewer/document/notices.hpp"

#include <algorithm>
#include <cstdio>

namespace burnish {
namespace {

void add_problem(Notices& notices, const Notices::Problem& problem) {
    if (std::ranges::count(notices.problems, problem.text, &Notices::Problem::text) > 0) return;
    std::fprintf(stderr, "burnish: %s%s\n", problem.is_error ? "" : "warning: ", problem.text.c_str());
    notices.problems.insert(problem.is_error ? notices.problems.begin() : notices.problems.end(), problem);
}

}  // namespace

void Notices::add_error(const std::string& text) {
    news.clear();
    add_problem(*this, {text, true});
}

void Notices::add_warning(const std::string& text) {
    add_problem(*this, {text, false});
}

}  // namespace burnish
