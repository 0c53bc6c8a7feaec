#include "io/sources/zip.hpp"

#include <libdeflate.h>
#include <zip.h>

#include <algorithm>
#include <fstream>

#include "core/bytes.hpp"
#include "core/files.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/sources/file_names.hpp"

namespace burnish {
namespace {

constexpr std::size_t zip_tail_bytes = 65536 + 128;  // the longest comment, and the records before it
constexpr std::uint64_t best_deflate_ratio = 1032;

// libzip reads the whole directory as it opens, so a count that needs the ZIP64 record is looked at first.
void check_zip64_count(std::string_view tail) {
    constexpr std::size_t record_bytes = 56;
    constexpr std::size_t count_offset = 32;
    const std::size_t locator = tail.rfind("PK\6\7");
    if (locator == std::string_view::npos || locator < record_bytes) return;
    const std::string_view record = tail.substr(locator - record_bytes);
    if (record.starts_with("PK\6\6")) check_archive_limits(number_at<std::uint64_t>(record, count_offset), 0);
}

template <class MakeSource>
zip* open_zip_source(const MakeSource& make_source) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = make_source(&error);
    zip* opened = source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr;
    const bool lacks_directory = zip_error_code_zip(&error) == ZIP_ER_NOZIP;
    const std::string cause = lower_case(zip_error_strerror(&error));
    zip_error_fini(&error);
    if (opened != nullptr) return opened;
    zip_source_free(source);
    fail("{}", lacks_directory ? "not a zip archive, or one that is cut short" : cause);
}

zip_stat_t zip_entry(zip* archive, std::uint64_t index) {
    zip_stat_t entry;
    if (zip_stat_index(archive, index, ZIP_FL_ENC_RAW, &entry) != 0) fail("{}", lower_case(zip_strerror(archive)));
    return entry;
}

// The format says UTF-8 or CP437, but Windows in Japan writes Shift-JIS, with nothing to mark it.
std::vector<std::string> zip_names_as_utf8(zip* archive, std::uint64_t count) {
    std::vector<std::string> names(count);
    std::vector<std::size_t> legacy;
    std::string legacy_text;
    for (std::size_t i = 0; i < count; ++i) {
        names[i] = zip_entry(archive, i).name;
        if (is_utf8(names[i])) continue;
        legacy.push_back(i);
        legacy_text += names[i] + '\0';
    }
    const std::string japanese = japanese_from_shift_jis(legacy_text).value_or("");
    const std::vector<std::string_view> japanese_names = split(japanese, '\0');
    for (std::size_t i = 0; i < legacy.size(); ++i) {
        if (japanese_names.size() == legacy.size() + 1) {
            names[legacy[i]] = japanese_names[i];
        } else if (const char* name = zip_get_name(archive, legacy[i], ZIP_FL_ENC_GUESS)) {
            names[legacy[i]] = name;
        }
    }
    return names;
}

// A piece at a time, so that memory follows what is there. Stops one byte past `most`.
std::string read_zip_entry(zip* archive, const zip_stat_t& entry, zip_flags_t flags, std::uint64_t most) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive, entry.index, flags),
                                                                 zip_fclose);
    if (!file) fail("{}", lower_case(zip_strerror(archive)));
    std::string bytes;
    while (bytes.size() <= most) {
        const std::size_t start = bytes.size();
        const std::size_t wanted = std::min(most + 1 - start, std::max(start, entry.comp_size + 1));
        bytes.resize(start + wanted);
        const zip_int64_t count = zip_fread(file.get(), bytes.data() + start, wanted);
        if (count < 0) fail("damaged: {}", lower_case(zip_file_strerror(file.get())));
        bytes.resize(start + std::size_t(count));
        if (std::size_t(count) < wanted) break;
    }
    return bytes;
}

// libdeflate is far quicker than libzip's zlib but needs all its room at once, so a bold claim is believed in steps.
std::string inflate_zip_entry(std::string_view packed, std::uint64_t claimed) {
    constexpr std::uint64_t usual_best_ratio = 8;  // meshes as text reach about 5
    constexpr std::uint64_t growth = 4;
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!inflater) throw std::bad_alloc();
    for (std::uint64_t room = usual_best_ratio * (packed.size() + 1);; room *= growth) {
        std::string bytes(std::min(room, claimed), '\0');
        std::size_t size = 0;
        const libdeflate_result result = libdeflate_deflate_decompress(inflater.get(), packed.data(), packed.size(),
                                                                       bytes.data(), bytes.size(), &size);
        if (result == LIBDEFLATE_INSUFFICIENT_SPACE && room < claimed) continue;
        if (result == LIBDEFLATE_INSUFFICIENT_SPACE) fail("holds more than the {} bytes that it claims", claimed);
        if (result != LIBDEFLATE_SUCCESS) fail("damaged: its compressed data is not valid");
        bytes.resize(size);
        return bytes;
    }
}

}  // namespace

void check_archive_limits(std::uint64_t members, std::uint64_t unpacked_bytes) {
    if (members > limits::archive_members) {
        fail("{} members is over the limit of {}", members, limits::archive_members);
    }
    if (unpacked_bytes > limits::archive_bytes) {
        fail("it unpacks to more than the limit of {} GB", limits::archive_bytes >> 30);
    }
}

Zip Zip::from_bytes(std::string_view bytes) {
    if (bytes.empty()) fail("the file is empty");
    check_zip64_count(bytes.substr(bytes.size() - std::min(bytes.size(), zip_tail_bytes)));
    const auto source = [&](zip_error_t* e) { return zip_source_buffer_create(bytes.data(), bytes.size(), 0, e); };
    return {open_zip_source(source), bytes.size()};
}

Zip Zip::from_file(const Path& file) {
    const std::size_t size = require_regular_file(file);
    if (size == 0) fail("the file is empty");
    std::string tail(std::min(size, zip_tail_bytes), '\0');
    std::ifstream(file, std::ios::binary)
        .seekg(std::streamoff(size - tail.size()))
        .read(tail.data(), std::streamsize(tail.size()));
    check_zip64_count(tail);
    return {open_zip_source([&](zip_error_t* e) { return zip_source_file_create(file.c_str(), 0, -1, e); }), size};
}

Zip::Zip(zip* opened, std::uint64_t packed_bytes) : archive_(opened, zip_discard) {
    const auto count = std::uint64_t(zip_get_num_entries(opened, 0));
    check_archive_limits(count, 0);
    std::vector<std::string> names = zip_names_as_utf8(opened, count);
    for (std::uint64_t index = count; index-- > 0;) {  // of two with one name, the later is the newer
        const zip_stat_t entry = zip_entry(opened, index);
        std::string& name = names[index];
        check_archive_limits(count, entry.size);
        check_archive_limits(count, unpacked_bytes_ += entry.size);
        // Members that share their data, as a zip bomb's do, add up to more than the file.
        if (entry.comp_size > packed_bytes) fail("its members claim more bytes than it holds");
        packed_bytes -= entry.comp_size;
        if ((entry.comp_method == ZIP_CM_STORE && entry.size > entry.comp_size) ||
            (entry.comp_method == ZIP_CM_DEFLATE && entry.size > entry.comp_size * best_deflate_ratio)) {
            fail("'{}' claims {} bytes, more than its {} packed bytes can hold", name, entry.size, entry.comp_size);
        }

        std::ranges::replace(name, '\\', '/');
        std::vector<std::string_view> parts = split(name, '/');
        if (parts.back().empty() || parts.back().starts_with("._") || std::ranges::count(parts, "__MACOSX") > 0) {
            continue;
        }
        std::erase_if(parts, [](std::string_view part) { return part.empty() || part == "."; });
        if (std::ranges::count(parts, "..") > 0) {
            escaping_names_.push_back(name);
        } else if (!parts.empty()) {
            members_.push_back({join({parts.begin(), parts.end()}, "/"), entry.size, index});
        }
    }
    std::ranges::stable_sort(members_, {}, &Member::name);
    const auto same_name = [](const Member& a, const Member& b) { return a.name == b.name; };
    members_.erase(std::unique(members_.begin(), members_.end(), same_name), members_.end());
}

const Zip::Member* Zip::find(std::string_view name) const {
    const auto found = std::ranges::lower_bound(members_, name, std::less(), &Member::name);
    return found != members_.end() && found->name == name ? &*found : nullptr;
}

std::string Zip::read(const Member& member) const {
    std::unique_lock lock(*mutex_);
    const zip_stat_t entry = zip_entry(archive_.get(), member.index);
    if (entry.encryption_method != ZIP_EM_NONE) fail("it needs a password; unpack the archive first");
    if (zip_compression_method_supported(entry.comp_method, 0) == 0) {
        fail("compression method {} is not supported; unpack the archive first", entry.comp_method);
    }
    const bool deflated = entry.comp_method == ZIP_CM_DEFLATE;
    std::string bytes = deflated ? read_zip_entry(archive_.get(), entry, ZIP_FL_COMPRESSED, entry.comp_size)
                                 : read_zip_entry(archive_.get(), entry, 0, entry.size);
    lock.unlock();
    // Newer versions of libzip give no packed bytes for an empty member.
    if (deflated && !bytes.empty()) bytes = inflate_zip_entry(bytes, entry.size);
    if (bytes.size() != entry.size) fail("does not hold the {} bytes that it claims", entry.size);
    if (libdeflate_crc32(0, bytes.data(), bytes.size()) != entry.crc) fail("damaged: its checksum is wrong");
    return bytes;
}

}  // namespace burnish
