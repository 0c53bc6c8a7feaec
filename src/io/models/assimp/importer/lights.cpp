#include "io/models/assimp/importer/source.hpp"

namespace burnish::assimp {
namespace {

// Blender writes a sun's irradiance, and any other lamp's power in watts, whatever it says of their decay.
float blender_intensity(const aiLight& from) {
    if (from.mType == aiLightSource_DIRECTIONAL) return 1;
    return from.mType == aiLightSource_POINT || from.mType == aiLightSource_SPOT ? 1 / (4 * pi) : 1 / pi;
}

// Elsewhere a light of 1 makes a white surface white, and fades by a polynomial of distance in the file's units.
void set_classic_falloff(const Source& source, const aiLight& from, float metres_per_unit, Light& light) {
    light.intensity = pi;
    if (light.type == LightType::directional) return;
    vec3 terms(from.mAttenuationConstant, from.mAttenuationLinear, from.mAttenuationQuadratic);
    if (source.format == Format::fbx) terms = vec3(glm::greaterThan(terms, vec3(0)));  // it names only the power
    terms /= vec3(1, metres_per_unit, metres_per_unit * metres_per_unit);
    if (terms.x == 0 && terms.y == 0 && terms.z > 0) {
        light.intensity /= terms.z;
        return;
    }
    const float largest = max_component(terms);
    light.falloff = Falloff::polynomial;
    light.polynomial = largest > 0 ? terms / largest : vec3(1, 0, 0);
    if (largest > 0) light.intensity /= largest;
}

// Both formats give a cone's whole angle. COLLADA has only one, which Assimp calls the inner.
void set_cone(const Source& source, const aiLight& from, Light& light) {
    const bool has_both = source.format == Format::fbx;
    light.type = LightType::spot;
    light.outer_angle = glm::degrees(has_both ? from.mAngleOuterCone : from.mAngleInnerCone) / 2;
    light.inner_angle = has_both ? std::min(glm::degrees(from.mAngleInnerCone) / 2, light.outer_angle) : 0;
}

}  // namespace

void import_lights(const Source& source, const Hierarchy& hierarchy, Imported& imported) {
    for (const aiLight* from : std::span(source.scene.mLights, source.scene.mNumLights)) {
        const int node = hierarchy.find(from->mName.C_Str());
        if (node < 0) continue;  // not placed in the scene
        if (from->mType == aiLightSource_AMBIENT) {
            imported.warn("ambient lights are left out, as the environment does their work");
            continue;
        }
        Light light{.name = imported.nodes[node].name, .node = node, .visible = false};
        light.color = {from->mColorDiffuse.r, from->mColorDiffuse.g, from->mColorDiffuse.b};
        light.direction = unit_or(to_vec3(from->mDirection), light.direction);
        if (from->mType == aiLightSource_DIRECTIONAL) {
            light.type = LightType::directional;
        } else if (from->mType == aiLightSource_SPOT) {
            set_cone(source, *from, light);
        } else if (from->mType != aiLightSource_POINT) {
            imported.warn("area lights are drawn as wide spot lights");
            light.type = LightType::spot;
            light.outer_angle = 90;
        }
        if (source.from_blender()) {
            light.intensity = blender_intensity(*from);
        } else {
            set_classic_falloff(source, *from, std::abs(imported.nodes.front().transform.scale.x), light);
        }
        imported.lights.push_back(light);
    }
}

}  // namespace burnish::assimp
