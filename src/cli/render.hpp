#pragma once

#include "api/job.hpp"
#include "cli/command.hpp"

namespace burnish {

Command render_command();

// From the arguments of that command, which a line of a batch also gives.
Job parse_job(const Arguments& arguments);

}  // namespace burnish
