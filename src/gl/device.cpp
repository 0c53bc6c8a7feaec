#include "gl/device.hpp"

#include <cstdlib>

#include <algorithm>

#include "gl/handle.hpp"

namespace burnish::gl {
namespace {

bool quick_compiles = false;

}  // namespace

Limits limits() {
    const auto get = [](GLenum name) {
        GLint value = 0;
        glGetIntegerv(name, &value);
        return value;
    };
    return {get(GL_MAX_TEXTURE_SIZE), get(GL_MAX_TEXTURE_IMAGE_UNITS),
            std::max(std::min(get(GL_MAX_COLOR_TEXTURE_SAMPLES), get(GL_MAX_DEPTH_TEXTURE_SAMPLES)), 1),
            GLAD_GL_EXT_texture_filter_anisotropic != 0 ? get(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT) : 1};
}

void prefer_quick_compiles() {
    setenv("GALLIVM_PERF", "nopt", 0);  // the user's own value stands
    quick_compiles = true;
}

bool prefers_quick_compiles() {
    return quick_compiles;
}

void finish() {
    glFinish();
}

bool draws_anything(const std::function<void()>& draw) {
    const auto query = Handle<Generated<&glGenQueries, &glDeleteQueries>>::make();
    glBeginQuery(GL_ANY_SAMPLES_PASSED, query.name());
    draw();
    glEndQuery(GL_ANY_SAMPLES_PASSED);
    GLuint passed = GL_FALSE;
    glGetQueryObjectuiv(query.name(), GL_QUERY_RESULT, &passed);
    return passed != GL_FALSE;
}

}  // namespace burnish::gl
