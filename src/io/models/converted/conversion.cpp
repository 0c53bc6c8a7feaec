#include "io/models/converted/conversion.hpp"

#include <cstring>

#include "core/files.hpp"
#include "core/landlock.hpp"
#include "core/resources.hpp"
#include "core/text.hpp"
#include "io/models/formats.hpp"
#include "io/models/messages.hpp"
#include "io/models/references.hpp"
#include "io/sources/sources.hpp"

namespace burnish {
namespace {

Path make_scratch_folder() {
    std::string name = temporary_name_pattern();
    if (mkdtemp(name.data()) == nullptr)
        fail("cannot make a folder in {}: {}", Path(name).parent_path().string(), std::strerror(errno));
    return name;
}

// A file's place in the scratch folder mirrors its own, so that relative paths between files still hold.
Path mirrored(const Path& file) {
    return "files" / std::filesystem::absolute(file).lexically_normal().relative_path();
}

// The line of a log, if any, in which the loader, Python or DRAW misses a part of the program itself.
std::string_view find_missing_part(std::string_view log) {
    for (const std::string_view line : split(log, '\n')) {
        for (const char* sign : {"cannot open shared object", "No module named", "ImportError"}) {
            if (line.find(sign) != std::string_view::npos) return line;
        }
    }
    return {};
}

}  // namespace

Conversion::Conversion(const Extra& extra, const Path& model, const LoadContext& context)
    : extra_(extra), program_(extra.require()), model_(model), context_(context), folder_(make_scratch_folder()) {}

Conversion::~Conversion() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

void Conversion::add_model(const Path& name, std::string_view bytes) {
    if (!is_in_archive(model_) && is_source_file(model_)) return add_file(name, model_);
    bytes_ += bytes.size();
    write_file(folder_ / mirrored(model_), bytes);
    link(name, folder_ / mirrored(model_));
}

void Conversion::add_file(const Path& name, const Path& file) {
    context_.admit(file);
    bytes_ += source_size(file);
    if (path_exists(folder_ / name)) return;
    if (is_in_archive(file)) return write_file(folder_ / name, read_source(file));
    link(name, real_path(file));
}

void Conversion::link(const Path& name, const Path& target) const {
    std::error_code error;
    create_directories((folder_ / name).parent_path(), error);
    create_symlink(target, folder_ / name, error);
    if (error) fail("cannot make a link in {}: {}", folder_.string(), error.message());
}

void Conversion::warn(std::string_view message) const {
    context_.monitor.warn("{}: {}", model_.string(), message);
}

// Generous, as a small file may hold modifiers or surfaces that make a great many triangles.
ResourceLimits Conversion::limits() const {
    constexpr std::size_t megabyte = 1 << 20;
    return {.cpu_seconds = 120 + 20 * bytes_ / megabyte, .memory_bytes = 4096 * megabyte + 200 * bytes_};
}

// What the model may name, and what the program itself is made of.
std::vector<Path> Conversion::readable_folders() const {
    const Path programs = real_path(program_).parent_path();
    std::vector<Path> folders = {context_.confine,         resource_folder(), programs,
                                 "/etc/ld.so.cache",       "/dev/urandom",    "/proc/cpuinfo",
                                 "/sys/devices/system/cpu"};
    for (const Path& prefix : {programs.parent_path(), Path("/usr"), Path("/")}) {
        for (const char* part : {"bin", "lib", "lib64", "share"}) folders.push_back(prefix / part);
    }
    return folders;
}

// Gives the file's place in the scratch folder, a null, and its path from the model's folder.
std::string Conversion::fetch(const std::string& reference) {
    if (is_network_uri(reference)) fail("{}: only local files are opened", reference);
    const Path file = find_referenced_file(model_.parent_path(), reference, context_.monitor);
    add_file(mirrored(file), file);
    return mirrored(file).string() + '\0' + mirrored(file).lexically_relative(mirrored(model_).parent_path()).string();
}

int Conversion::converse(ChildProcess& child) {
    constexpr std::size_t longest_message = 1 << 16;
    for (;;) {
        const auto [kind, text] = receive_message(child.connection(), longest_message);
        if (kind == MessageKind::closed) return child.wait();
        if (kind == MessageKind::error) fail("{} cannot read it: {}", extra_.title, text);
        if (kind == MessageKind::warning) warn(text);
        if (kind != MessageKind::request) continue;
        Message reply;
        try {
            reply = {MessageKind::file, fetch(text)};
        } catch (const Error& error) {
            reply = {MessageKind::refusal, error.what()};
        }
        child.set_limits(limits());
        send_message(child.connection(), reply.kind, reply.bytes);
    }
}

Scene Conversion::run(std::vector<std::string> arguments, Opener opener, std::vector<std::string> environment) {
    arguments.insert(arguments.begin(), program_);
    // The user's own settings, start-up scripts and Python have no part in it.
    for (const char* name : {"HOME=", "TMPDIR=", "XDG_CONFIG_HOME=", "XDG_CACHE_HOME="})
        environment.push_back(name + folder_.string());
    environment.insert(environment.end(),
                       {"PATH=/usr/bin:/bin", "PYTHONHOME=", "PYTHONPATH=", "PYTHONUTF8=1", "OPENBLAS_NUM_THREADS=1"});
    Launch launch{.words = std::move(arguments),
                  .limits = limits(),
                  .stop = context_.monitor.stop,
                  .folder = folder_,
                  .environment = std::move(environment)};
    if (opener == Opener::program && !context_.confine.empty()) {
        if (!has_landlock())
            fail("reading cannot be confined, as {} opens files itself and this system has no Landlock", extra_.title);
        launch.only_readable = readable_folders();
    }

    int status = 0;
    try {
        ChildProcess child(std::move(launch));
        status = converse(child);
        log_ = child.log();
    } catch (const OverLimit& limit) {
        fail("{} {}", extra_.title, limit.what());
    }
    constexpr int killed = 128;
    if (status > killed) fail("{} crashed on it; if other programs open the file, export it as glTF", extra_.title);
    if (status != 0 || !path_exists(folder_ / "model.glb")) {
        std::string missing(find_missing_part(log_));
        std::erase_if(missing, [](unsigned char c) { return c < ' '; });
        if (!missing.empty()) fail("{} is not whole ({}); it needs {}", extra_.title, missing, extra_.packages);
        fail("{} cannot read it: it is damaged, or holds no shapes", extra_.title);
    }
    return read_gltf(read_file(folder_ / "model.glb"), model_, context_);
}

}  // namespace burnish
