#include "io/sources/zip.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/text.hpp"
#include "io/sources/file_names.hpp"

namespace burnish {
namespace {

// No name leads outside, and a member that is read has the size that it claims.
void check_fuzzed_zip(const Zip& zip) {
    constexpr std::size_t most_bytes = 1 << 24;  // an honest archive may be larger than the fuzzer's memory
    for (const Zip::Member& member : zip.members()) {
        const auto leads_out = [](std::string_view part) { return part.empty() || part == ".."; };
        if (std::ranges::any_of(split(member.name, '/'), leads_out) || zip.find(member.name) != &member) std::abort();
        folded_name(member.name);
    }
    for (const Zip::Member& member : zip.members()) {
        if (member.size <= most_bytes && zip.read(member).size() != member.size) std::abort();
    }
}

}  // namespace
}  // namespace burnish

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        burnish::check_fuzzed_zip(burnish::Zip::from_bytes({reinterpret_cast<const char*>(data), size}));
    } catch (const burnish::Error&) {
        return 0;
    }
    return 0;
}
