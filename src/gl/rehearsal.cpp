#include "gl/rehearsal.hpp"

#include "gl/handle.hpp"

namespace burnish::gl {
namespace {

thread_local bool rehearsing = false;

struct Rehearsal {
    Rehearsal() {
        rehearsing = true;
        glEnable(GL_RASTERIZER_DISCARD);
    }
    Rehearsal(const Rehearsal&) = delete;
    Rehearsal& operator=(const Rehearsal&) = delete;
    ~Rehearsal() {
        rehearsing = false;
        glDisable(GL_RASTERIZER_DISCARD);
    }
};

}  // namespace

void rehearse(const std::function<void()>& draw) {
    const Rehearsal rehearsal;
    draw();
}

bool is_rehearsing() {
    return rehearsing;
}

}  // namespace burnish::gl
