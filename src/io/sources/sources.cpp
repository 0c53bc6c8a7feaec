#include "io/sources/sources.hpp"

#include <algorithm>
#include <fstream>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <set>

#include "core/files.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/sources/zip.hpp"

namespace burnish {
namespace {

constexpr std::size_t most_open_archives = 4;  // a model's zip and the one within it, a panorama's and a material's

template <class Work>
auto naming_source(const Path& file, const Work& work) {
    try {
        return work();
    } catch (const Error& error) {
        fail_in(file, "{}", error.what());
    } catch (const std::bad_alloc&) {
        fail_in(file, "not enough memory to unpack it");
    }
}

struct OpenArchive {
    explicit OpenArchive(const Path& file) : zip(Zip::from_file(file)) {}
    explicit OpenArchive(std::string contents) : bytes(std::move(contents)), zip(Zip::from_bytes(bytes)) {}

    std::string bytes;  // of a nested one
    Zip zip;

    // Nested zips count towards the limits, each when it is first opened.
    std::set<std::string> counted;
    std::uint64_t total_members = zip.members().size();
    std::uint64_t total_bytes = zip.unpacked_bytes();
};

// A load asks about one zip many times, by path alone. The last few stay open for as long as their files are unchanged.
class OpenArchives {
public:
    std::shared_ptr<OpenArchive> on_disk(const Path& file) {
        return get(file, stamp_of(file), [&] { return std::make_shared<OpenArchive>(file); });
    }

    std::shared_ptr<OpenArchive> nested(const Path& file, OpenArchive& outer, const Zip::Member& member) {
        return get(file / member.name, stamp_of(file), [&] {
            if (member.size > limits::nested_archive_bytes) {
                fail("over the limit of {} GB for a zip within a zip; unpack the outer one first",
                     limits::nested_archive_bytes >> 30);
            }
            auto inner = std::make_shared<OpenArchive>(outer.zip.read(member));
            if (outer.counted.insert(member.name).second) {
                outer.total_members += inner->total_members;
                outer.total_bytes += inner->total_bytes;
            }
            check_archive_limits(outer.total_members, outer.total_bytes);
            return inner;
        });
    }

private:
    struct Entry {
        Path path;
        FileStamp stamp;
        std::shared_ptr<OpenArchive> archive;
        std::string refusal;  // kept too, so that a bad zip is examined only once
    };

    template <class Open>
    std::shared_ptr<OpenArchive> get(const Path& path, const FileStamp& stamp, const Open& open) {
        const std::lock_guard lock(mutex_);
        const auto found = std::ranges::find_if(
            entries_, [&](const Entry& entry) { return entry.stamp == stamp && entry.path == path; });
        if (found != entries_.end()) {
            entries_.splice(entries_.begin(), entries_, found);
        } else {
            entries_.remove_if([&](const Entry& entry) { return entry.path == path; });
            if (entries_.size() == most_open_archives) entries_.pop_back();
            Entry entry{path, stamp};
            try {
                entry.archive = naming_source(path, open);
            } catch (const Error& error) {
                if (!std::ifstream(file_on_disk(path))) throw;  // its permissions can change without its stamp
                entry.refusal = error.what();
            }
            entries_.push_front(std::move(entry));
        }
        if (!entries_.front().archive) throw Error(entries_.front().refusal);
        return entries_.front().archive;
    }

    std::mutex mutex_;
    std::list<Entry> entries_;  // the last used first
};

// A place in an open zip.
struct ArchivePlace {
    std::shared_ptr<OpenArchive> archive;
    std::string name;  // empty for the top

    const Zip::Member* file() const { return archive->zip.find(name); }

    // A folder is there only as the start of members' names.
    std::vector<std::string> children(std::size_t most = SIZE_MAX) const {
        const std::vector<Zip::Member>& members = archive->zip.members();
        const std::string prefix = name.empty() ? "" : name + "/";
        const auto first_from = [&](const std::string& start) {
            return std::ranges::lower_bound(members, start, {}, &Zip::Member::name);
        };
        std::vector<std::string> names;
        auto member = first_from(prefix);
        while (member != members.end() && member->name.starts_with(prefix) && names.size() < most) {
            const std::size_t slash = member->name.find('/', prefix.size());
            names.push_back(member->name.substr(prefix.size(), slash - prefix.size()));
            member = slash == std::string::npos ? member + 1 : first_from(prefix + names.back() + char('/' + 1));
        }
        return names;
    }
};

struct ArchivePath {
    Path archive;
    Path inside;
};

bool is_regular_on_disk(const Path& path) {
    std::error_code ignored;
    return is_regular_file(path, ignored);
}

std::optional<ArchivePath> split_at_archive(const Path& path) {
    if (lower_case(path.native()).find(".zip") == std::string::npos) return std::nullopt;
    ArchivePath parts;
    for (auto part = path.begin(); part != path.end();) {
        parts.archive /= *part++;
        if (!is_archive_path(parts.archive) || !is_regular_on_disk(parts.archive)) continue;
        for (; part != path.end(); ++part) parts.inside /= *part;
        return parts;
    }
    return std::nullopt;
}

ArchivePlace open_place(const ArchivePath& path) {
    static OpenArchives archives;
    ArchivePlace place{archives.on_disk(path.archive)};
    bool is_nested = false;
    for (const Path& part : path.inside.lexically_normal()) {
        if (part.empty() || part == ".") continue;
        place.name += (place.name.empty() ? "" : "/") + part.string();
        const Zip::Member* member = is_archive_path(part) ? place.file() : nullptr;
        if (member == nullptr) continue;
        if (is_nested) fail_in(path.archive / path.inside, "zips are opened only two deep; unpack the outer one first");
        place = {archives.nested(path.archive, *place.archive, *member)};
        is_nested = true;
    }
    return place;
}

// None where a zip on the way cannot be opened.
std::optional<ArchivePlace> try_place(const ArchivePath& path) {
    try {
        return open_place(path);
    } catch (const Error&) {
        return std::nullopt;
    }
}

// A nested zip is looked at as a member, without unpacking it.
std::optional<std::uint64_t> member_size(const ArchivePath& path) {
    std::optional<ArchivePlace> place = try_place({path.archive, path.inside.parent_path()});
    if (!place) return std::nullopt;
    place->name += (place->name.empty() ? "" : "/") + path.inside.filename().string();
    const Zip::Member* member = place->file();
    return member != nullptr ? std::optional(member->size) : std::nullopt;
}

const Zip::Member& require_member(const ArchivePlace& place, const Path& file) {
    const Zip::Member* member = place.file();
    if (member == nullptr) fail_in(file, "no such file in the archive");
    return *member;
}

}  // namespace

bool is_archive_path(const Path& path) {
    return extension_of(path) == ".zip";
}

Path file_on_disk(const Path& path) {
    const std::optional<ArchivePath> parts = split_at_archive(path);
    return parts ? parts->archive : path;
}

bool is_in_archive(const Path& path) {
    const std::optional<ArchivePath> parts = split_at_archive(path);
    return parts && !parts->inside.empty();
}

bool is_source_file(const Path& path) {
    const std::optional<ArchivePath> parts = split_at_archive(path);
    return parts ? !is_archive_path(path) && member_size(*parts) : is_regular_on_disk(path);
}

bool is_source_folder(const Path& path) {
    const std::optional<ArchivePath> parts = split_at_archive(path);
    if (!parts) return is_folder(path);
    if (parts->inside.empty() || (is_archive_path(path) && member_size(*parts))) return true;
    const std::optional<ArchivePlace> place = try_place(*parts);
    return place && !place->children(1).empty();
}

bool source_exists(const Path& path) {
    return path_exists(path) || is_source_file(path) || is_source_folder(path);
}

std::uint64_t source_size(const Path& file) {
    const std::optional<ArchivePath> parts = split_at_archive(file);
    if (parts && !parts->inside.empty()) return member_size(*parts).value_or(0);
    return is_regular_on_disk(file) ? std::uint64_t(stamp_of(file).size) : 0;
}

std::vector<Path> list_source(const Path& folder) {
    const std::optional<ArchivePath> parts = split_at_archive(folder);
    if (!parts) return list_folder(folder);
    const std::optional<ArchivePlace> place = try_place(*parts);
    if (!place) return {};
    const std::vector<std::string> children = place->children();
    std::vector<Path> paths;
    for (const std::string& name : std::set(children.begin(), children.end())) {
        if (!name.starts_with('.')) paths.push_back(folder / name);
    }
    return paths;
}

Path source_parent(const Path& folder) {
    const std::optional<ArchivePath> parts = split_at_archive(folder);
    if (!parts) return folder / "..";
    const Path above = (parts->inside / "..").lexically_normal();
    if (*above.begin() == "..") return {};
    return above == "." ? parts->archive : parts->archive / above.parent_path();
}

void require_source_file(const Path& file) {
    if (const std::optional<ArchivePath> parts = split_at_archive(file)) {
        require_member(open_place(*parts), file);
    } else {
        require_regular_file(file);
    }
}

std::string read_source(const Path& file, std::size_t max_bytes) {
    const std::optional<ArchivePath> parts = split_at_archive(file);
    if (!parts) return read_file(file, max_bytes);
    const ArchivePlace place = open_place(*parts);
    const Zip::Member& member = require_member(place, file);
    if (member.size > max_bytes) fail_in(file, "{} bytes is over the limit of {}", member.size, max_bytes);
    return naming_source(file, [&] { return place.archive->zip.read(member); });
}

std::vector<std::string> require_source_folder(const Path& folder) {
    const std::optional<ArchivePath> parts = split_at_archive(folder);
    std::vector<std::string> escaping =
        parts ? open_place(*parts).archive->zip.escaping_names() : std::vector<std::string>();
    if (!is_source_folder(folder)) fail_in(folder, "not a folder");
    return escaping;
}

}  // namespace burnish
