#pragma once

#include "cli/command.hpp"
#include "workspace/jobs/job.hpp"

namespace burnish {

Command render_command();

// From the arguments of that command, which a line of a batch also gives.
Job parse_job(const Arguments& arguments);

}  // namespace burnish
