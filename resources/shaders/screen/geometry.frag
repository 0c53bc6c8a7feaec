// The normal and the depth of what is nearest, and with LOBES what a ray needs to leave it.
#include "lib/panorama.glsl"
#include "surface/mask.glsl"
#include "surface/read_surface.glsl"
#include "transparent/slice.glsl"

layout(location = 0) out vec4 geometry;
#ifdef LOBES
// The mapped normal as an octahedral uv, alpha, and the reflectance; or for glass, the material's index.
layout(location = 1) out vec4 lobe;
#endif

void main() {
    read_maps();
    Surface s = read_surface(safe_normalize(vertex_normal), seen_side());
    apply_mask(s.opacity);
    keep_to_slice();
    geometry = vec4(s.normal, depth_of(s.position) - mesh_slack() / max(dot(s.normal, s.v), 0.3));
#if defined(LOBES) && defined(SOLID_GLASS)
    lobe = vec4(octahedral_uv(s.n), s.alpha, batch.material_index);
#elif defined(LOBES)
    lobe = vec4(octahedral_uv(s.n), s.alpha, F_Schlick(mix(s.dielectric_f0, vec3(1.0), s.metallic), s.NoV).g);
#endif
}
