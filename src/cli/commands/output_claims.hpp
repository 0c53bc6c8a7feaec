#pragma once

#include <functional>
#include <map>
#include <string_view>
#include <vector>

#include "core/error.hpp"

namespace burnish {

struct JobLine {
    int number;  // in the file, from 1
    std::string_view text;
};

// Which lines of a batch write which files. Each shard makes it from the whole batch, so that all agree, without
// talking to each other, that a file belongs to the first line that names it.
class OutputClaims {
public:
    explicit OutputClaims(const std::vector<JobLine>& lines);

    // Fails if an earlier line, of those that pass `can_run`, writes one of this line's files.
    void require_first(const JobLine& line, const std::function<bool(const JobLine&)>& can_run) const;

private:
    std::map<std::string, std::vector<JobLine>> claims_;  // by real path
};

}  // namespace burnish
