// One axis of the blur that joins the rays of a lobe: those of neighbours on the same surface whose lobes overlap it.
#include "common/blur_axis.glsl"
#include "lib/limits.glsl"
#include "lib/math.glsl"
#include "screen/pattern.glsl"
#include "screen/texels.glsl"

uniform sampler2D screen_lobes;
uniform sampler2D source;

out vec4 color;

void main() {
    Texel center = read_texel(ivec2(gl_FragCoord.xy));
    float alpha = texelFetch(screen_lobes, center.place, 0).z;
    float width = texel_width(center.depth);
    float least_turn = width / center.depth;  // that the view makes from one texel to the next
    float total = 0.0;
    color = vec4(0.0);
    int i = -radius;
    do {
        Texel other = read_texel(center.place + i * axis);
        float turn = distance(other.normal, center.normal) + least_turn * float(abs(i));
        bool traced = texelFetch(screen_lobes, other.place, 0).z < ROUGHEST_TRACED;
        float weight = i == 0 ? 1.0 : pattern_weight(i) * float(traced) * same_surface(center, other) * saturate(2.0 - 0.5 * turn / alpha);
        color += weight * texelFetch(source, other.place, 0);
        total += weight;
    } while (++i <= radius);
    color /= total;
}
