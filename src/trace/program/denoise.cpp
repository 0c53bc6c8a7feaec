// burnish-denoise LIBRARY, the helper program that runs Open Image Denoise. That may need a newer C++ library and TBB
// than Burnish has loaded, so this program uses nothing but C's library, and lets it bring its own.
#include <dlfcn.h>
#include <sys/socket.h>

#include <cstdio>
#include <cstdlib>

#include "trace/denoise/oidn_job.hpp"

namespace {

// From OpenImageDenoise/oidn.h, version 2.
using Handle = void*;
constexpr int cpu_device = 1;
constexpr int float3_format = 3;

constexpr int most_megabytes = 600;  // it works in overlapping tiles to stay under this

[[noreturn]] void give_up(const char* why) {
    std::fputs(why != nullptr ? why : "unknown error", stderr);
    std::_Exit(1);
}

class Library {
public:
    explicit Library(const char* file) : handle_(dlopen(file, RTLD_NOW)) {
        if (handle_ == nullptr) give_up(dlerror());
    }

    template <class Result = void, class... Arguments>
    Result call(const char* name, Arguments... arguments) const {
        void* function = dlsym(handle_, name);
        if (function == nullptr) give_up(dlerror());
        return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
    }

    void check(Handle device) const {
        const char* message = nullptr;
        if (call<int>("oidnGetDeviceError", device, &message) != 0) give_up(message);
    }

private:
    void* handle_;
};

// Ends the program when Burnish has gone.
template <class Call>
void transfer(Call call, void* data, std::size_t bytes) {
    for (std::size_t done = 0; done < bytes;) {
        const ssize_t count = call(0, static_cast<char*>(data) + done, bytes - done, MSG_NOSIGNAL);
        if (count <= 0) std::_Exit(0);
        done += std::size_t(count);
    }
}

void denoise(const Library& oidn, Handle device, const burnish::OidnJob& job, char* images) {
    auto* const filter = oidn.call<Handle>("oidnNewFilter", device, "RT");
    oidn.check(device);
    const auto set_image = [&](const char* name, std::size_t index) {
        constexpr std::size_t packed = 0;
        oidn.call("oidnSetSharedFilterImage", filter, name, images, float3_format, job.width, job.height,
                  index * job.image_bytes(), packed, packed);
    };
    set_image("color", 0);
    set_image("albedo", 1);
    set_image("normal", 2);
    set_image("output", 0);
    oidn.call("oidnSetFilterBool", filter, "hdr", true);
    oidn.call("oidnSetFilterFloat", filter, "inputScale", job.scale);
    oidn.call("oidnSetFilterInt", filter, "maxMemoryMB", most_megabytes);
    oidn.call("oidnCommitFilter", filter);
    oidn.call("oidnExecuteFilter", filter);
    oidn.check(device);
    oidn.call("oidnReleaseFilter", filter);
}

}  // namespace

int main(int count, char** words) {
    if (count != 2) give_up("Burnish runs this program; it is of no use by itself\n");
    const Library oidn(words[1]);
    auto* const device = oidn.call<Handle>("oidnNewDevice", cpu_device);
    oidn.check(device);
    oidn.call("oidnSetDeviceBool", device, "setAffinity", false);  // the cores are shared
    oidn.call("oidnCommitDevice", device);
    oidn.check(device);
    char ready = 1;
    transfer(send, &ready, 1);

    while (true) {
        burnish::OidnJob job{};
        transfer(recv, &job, sizeof job);
        auto* images = static_cast<char*>(std::malloc(3 * job.image_bytes()));
        if (images == nullptr) give_up("not enough memory");
        transfer(recv, images, 3 * job.image_bytes());
        denoise(oidn, device, job, images);
        transfer(send, images, job.image_bytes());
        std::free(images);
    }
}
