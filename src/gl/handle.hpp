#pragma once

#include <glad/gl.h>

#include <utility>

namespace burnish::gl {

// Owns one GL name.
template <class Kind>
class Handle {
public:
    Handle() = default;
    explicit Handle(GLuint name) : name_(name) {}
    Handle(Handle&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }
    ~Handle() {
        if (name_ != 0) Kind::destroy(name_);
    }

    static Handle make() { return Handle(Kind::create()); }

    GLuint name() const { return name_; }
    explicit operator bool() const { return name_ != 0; }

private:
    GLuint name_ = 0;
};

// The objects that come from a glGen... function and go to a glDelete... one.
template <auto* generate, auto* remove>
struct Generated {
    static GLuint create() {
        GLuint name = 0;
        (*generate)(1, &name);
        return name;
    }
    static void destroy(GLuint name) { (*remove)(1, &name); }
};

using Buffer = Handle<Generated<&glGenBuffers, &glDeleteBuffers>>;
using Framebuffer = Handle<Generated<&glGenFramebuffers, &glDeleteFramebuffers>>;
using SamplerHandle = Handle<Generated<&glGenSamplers, &glDeleteSamplers>>;
using TextureHandle = Handle<Generated<&glGenTextures, &glDeleteTextures>>;
using VertexArrayHandle = Handle<Generated<&glGenVertexArrays, &glDeleteVertexArrays>>;

}  // namespace burnish::gl
