#include "gl/sampler.hpp"

#include "gl/device.hpp"

namespace burnish::gl {

Sampler::Sampler(const SamplerSpec& spec) : name_(SamplerHandle::make()) {
    const auto mode = [](Wrap wrap) {
        return wrap == Wrap::repeat ? GL_REPEAT : wrap == Wrap::mirror ? GL_MIRRORED_REPEAT : GL_CLAMP_TO_EDGE;
    };
    glSamplerParameteri(name(), GL_TEXTURE_WRAP_S, mode(spec.wrap_u));
    glSamplerParameteri(name(), GL_TEXTURE_WRAP_T, mode(spec.wrap_v));
    glSamplerParameteri(name(), GL_TEXTURE_MAG_FILTER, GLint(spec.magnify));
    glSamplerParameteri(name(), GL_TEXTURE_MIN_FILTER, spec.mipmapped ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    glSamplerParameterf(name(), GL_TEXTURE_LOD_BIAS, spec.lod_bias);
    if (spec.compares_depth) glSamplerParameteri(name(), GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    if (const int anisotropy = glm::min(spec.anisotropy, limits().anisotropy); anisotropy > 1) {
        glSamplerParameterf(name(), GL_TEXTURE_MAX_ANISOTROPY_EXT, float(anisotropy));
    }
}

}  // namespace burnish::gl
