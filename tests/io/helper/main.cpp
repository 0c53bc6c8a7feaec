// Stands in for an importer, and goes wrong in the way that it is told to.
#include <fcntl.h>
#include <unistd.h>

#include <csignal>

#include "io/models/assimp/isolation.hpp"

namespace {

std::string obey(const std::string& order, const burnish::FileSource& files) {
    if (order == "throw") burnish::fail("its own cause");
    if (order == "crash") std::raise(SIGSEGV);
    if (order == "sleep") pause();
    if (order == "allocate") return std::string(std::size_t{1} << 30, 'x');
    if (order.starts_with("descriptor "))
        return fcntl(std::stoi(order.substr(order.find(' '))), F_GETFD) < 0 ? "closed" : "open";
    for (volatile bool spinning = order == "spin"; spinning;) continue;
    return files(order).value_or("refused");
}

}  // namespace

int main(int argc, char** argv) {
    return burnish::serve_isolated(argc, argv, obey);
}
