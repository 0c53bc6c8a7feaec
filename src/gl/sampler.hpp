#pragma once

#include <compare>

#include "gl/texture.hpp"
#include "scene/materials/material.hpp"

namespace burnish::gl {

struct SamplerSpec {
    Wrap wrap_u = Wrap::clamp;
    Wrap wrap_v = Wrap::clamp;
    Filter magnify = Filter::linear;
    bool mipmapped = false;
    bool compares_depth = false;
    int anisotropy = 1;  // capped by the driver
    float lod_bias = 0;

    auto operator<=>(const SamplerSpec&) const = default;  // NOLINT(modernize-use-nullptr): it mistakes the implied 0
};

// Overrides how a texture is filtered and wrapped. An empty one leaves that to the texture.
class Sampler {
public:
    Sampler() = default;
    explicit Sampler(const SamplerSpec& spec);

    GLuint name() const { return name_.name(); }

private:
    SamplerHandle name_;
};

}  // namespace burnish::gl
