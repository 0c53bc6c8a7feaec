#include <malloc.h>

#include <chrono>
#include <iostream>
#include <mutex>
#include <nlohmann/json.hpp>
#include <sstream>

#include "cli/commands/batch_line.hpp"
#include "cli/commands/output_claims.hpp"
#include "cli/commands/render.hpp"
#include "cli/terminal.hpp"
#include "core/files.hpp"
#include "core/text.hpp"

namespace burnish {
namespace {

// Shard I of N has the jobs whose number, from 1, is I modulo N. So shards may be counted from 0 or from 1.
struct Shard {
    int index = 0;
    int count = 1;

    bool has(int job_number) const { return job_number % count == index % count; }
};

Shard parse_shard(const std::string& text) {
    const auto parts = split(text, '/');
    if (parts.size() != 2) fail_usage("shard takes I/N, not '{}'", text);
    const int count = parse_whole_number("shard", parts[1], 1, INT_MAX);
    return {parse_whole_number("shard", parts[0], 0, count), count};
}

std::vector<JobLine> find_job_lines(std::string_view text) {
    std::vector<JobLine> lines;
    int line_number = 0;
    for (const std::string_view raw : split(text, '\n')) {
        ++line_number;
        const std::string_view line = trim(raw);
        if (line.empty() || line.starts_with('#') || line.starts_with("//")) continue;
        lines.push_back({line_number, raw});
    }
    return lines;
}

std::string read_jobs(const std::string& name) {
    if (name != "-") return decode_text(read_file(name));
    std::ostringstream text;
    text << std::cin.rdbuf();
    return decode_text(text.str());
}

class Batch {
public:
    Batch(const Arguments& arguments, const std::vector<JobLine>& all_lines)
        : arguments_(arguments),
          confine_(arguments.context().confine),
          claims_(all_lines),
          workspace_({{.on_warning = [this](const std::string& message) { note_warning(message); }}}) {}

    // Runs one job, prints its report and gives its status.
    std::string run(const JobLine& line) {
        const auto start = std::chrono::steady_clock::now();
        report_ = {{"line", line.number}, {"status", "failed"}};
        try {
            const JobResult result = attempt(line);
            report_["status"] = result.written > 0 ? "done" : "skipped";
            if (result.written + result.kept > 1) report_["frames"] = result.written + result.kept;
            if (result.error_levels) report_["error_levels"] = *result.error_levels;
        } catch (const std::exception& error) {
            report_["error"] = error.what();
        }
        const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
        report_["seconds"] = std::round(elapsed.count()) / 1000;
        print_result(report_.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace));
        return report_["status"].get<std::string>();
    }

private:
    JobResult attempt(const JobLine& line) {
        const JsonValue json = JsonValue::parse(std::string(line.text), arguments_.operands[0], line.number);
        if (const auto id = json.is_object() ? json["id"] : JsonValue()) {
            report_["id"] = nlohmann::ordered_json::parse(id.dump());
        }
        const Arguments own = job_arguments(json);
        if (own.has("output")) report_["output"] = own.text("output");
        Job job = make_job(own);
        claims_.require_first(line, [this](const JobLine& other) { return is_well_formed(other); });

        const Path narrower = own.context().confine;
        if (!narrower.empty() && !confine_.empty() && !lies_within(narrower, confine_)) {
            fail_in(narrower, "outside {}, to which the batch is confined", confine_.string());
        }
        workspace_.confine(narrower.empty() ? confine_ : narrower);
        return run_job(workspace_, std::move(job));
    }

    Job make_job(Arguments own) const {
        if (own.has("device")) fail_usage("device is an option of the whole batch, not of one job");
        own.settings.insert(own.settings.begin(), arguments_.settings.begin(), arguments_.settings.end());
        check_arguments(render_command(), own);
        Job job = parse_job(own);
        job.keep_finished = !arguments_.has("force");
        job.job_file = arguments_.operands[0] == "-" ? "/dev/stdin" : arguments_.operands[0];
        return job;
    }

    bool is_well_formed(const JobLine& line) const {
        try {
            make_job(job_arguments(JsonValue::parse(std::string(line.text), {})));
            return true;
        } catch (const Error&) {
            return false;
        }
    }

    void note_warning(const std::string& message) {
        const std::lock_guard lock(warning_mutex_);
        report_["warnings"].push_back(message);
    }

    const Arguments& arguments_;
    Path confine_;
    std::mutex warning_mutex_;
    nlohmann::ordered_json report_;
    OutputClaims claims_;  // else the second job with one output would pass as finished
    Workspace workspace_;
};

ExitStatus run_batch(const Arguments& arguments) {
    const Shard shard = parse_shard(arguments.text("shard", "1/1"));
    const std::string text = read_jobs(arguments.operands[0]);
    const std::vector<JobLine> all_lines = find_job_lines(text);
    std::vector<JobLine> lines;
    for (std::size_t i = 0; i < all_lines.size(); ++i) {
        if (shard.has(int(i) + 1)) lines.push_back(all_lines[i]);
    }
    Batch batch(arguments, all_lines);
    std::map<std::string, int> counts;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        show_progress(fmt::format("Job {} of {}", i + 1, lines.size()), float(i) / float(lines.size()));
        ++counts[batch.run(lines[i])];
#ifdef __GLIBC__
        malloc_trim(0);  // else each thread's heap stays as large as its largest job made it
#endif
    }
    print_notice(fmt::format("{} done, {} skipped, {} failed", counts["done"], counts["skipped"], counts["failed"]));
    return counts["failed"] > 0 ? exit_failure : exit_done;
}

}  // namespace

Command batch_command() {
    return {.name = "batch",
            .summary = "Render one job for each line of a file, and report each as a line of JSON",
            .operands = "JOBS.jsonl",
            .min_operands = 1,
            .max_operands = 1,
            .options = {{"shard", "I/N", "Do only every Nth job; I runs from 1 to N, or from 0 to N - 1"},
                        {"force", "", "Also do the jobs whose output exists"},
                        device_option(),
                        confine_option()},
            .takes_settings = true,
            .run = run_batch};
}

}  // namespace burnish
