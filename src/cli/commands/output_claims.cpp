#include "cli/commands/output_claims.hpp"

#include <algorithm>
#include <optional>

#include "cli/command.hpp"
#include "cli/commands/batch_line.hpp"
#include "core/files.hpp"
#include "core/limits.hpp"
#include "workspace/jobs/series.hpp"

namespace burnish {
namespace {

// The last value of an option. The full parser is too slow for each shard to run on every line of a long batch.
std::optional<std::string> find_value(const std::vector<std::string>& words, const std::string& option,
                                      const std::string& short_form = {}) {
    std::optional<std::string> value;
    for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
        const std::string& word = words[i];
        const bool is_short = !short_form.empty() && word.starts_with(short_form);
        if (word == option || (is_short && word == short_form)) {
            if (++i < words.size()) value = words[i];
        } else if (is_short || word.starts_with(option + "=")) {
            value = word.substr(is_short ? short_form.size() : option.size() + 1);
        }
    }
    return value;
}

// The length of an animation or of a list of cameras is not known until a file is read, so the first frame stands for
// all.
std::vector<std::string> pictures_of(const std::vector<std::string>& words, int most) {
    const std::optional<std::string> output = find_value(words, "--output", "-o");
    if (!output) return {};
    std::optional<std::string> count = find_value(words, "--turntable");
    if (!count) count = find_value(words, "--views");
    if (!count && !find_value(words, "--animate") && !find_value(words, "--cameras"))
        return {real_path(*output).string()};

    const Path pattern = real_path(Path(*output).parent_path() / ".") / Path(*output).filename();
    std::vector<std::string> files(std::min(most, parse_whole_number("", count.value_or("1"), 1, limits::frames)));
    for (std::size_t frame = 0; frame < files.size(); ++frame) files[frame] = frame_path(pattern, int(frame)).string();
    return files;
}

// The first `most` pictures that a line writes, and its cameras; none if it is malformed.
std::vector<std::string> files_of(const JobLine& line, int most = limits::frames) try {
    const std::vector<std::string> words = job_words(JsonValue::parse(std::string(line.text), {}));
    std::vector<std::string> files = pictures_of(words, most);
    if (const auto cameras = find_value(words, "--write-cameras")) files.push_back(real_path(*cameras).string());
    return files;
} catch (const Error&) {
    return {};  // the shard that runs it says why
}

}  // namespace

OutputClaims::OutputClaims(const std::vector<JobLine>& lines) {
    // Only first files get an entry: to list every frame of a long batch of turntables would take gigabytes.
    for (const JobLine& line : lines) {
        for (const std::string& first : files_of(line, 1)) claims_.try_emplace(first);
    }
    for (const JobLine& line : lines) {
        for (const std::string& file : files_of(line)) {
            if (const auto found = claims_.find(file); found != claims_.end()) found->second.push_back(line);
        }
    }
}

void OutputClaims::require_first(const JobLine& line, const std::function<bool(const JobLine&)>& can_run) const {
    for (const std::string& file : files_of(line)) {
        const auto found = claims_.find(file);
        if (found == claims_.end()) continue;
        for (const JobLine& other : found->second) {
            if (other.number < line.number && can_run(other)) fail_in(file, "line {} writes this too", other.number);
        }
    }
}

}  // namespace burnish
