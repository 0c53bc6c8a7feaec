// One axis of the blur that joins the rays of a lobe: those of neighbours on the same surface whose lobes overlap it.
// A pixel's own width counts as part of its lobe, which anti-aliases a mirror.
#include "common/blur_axis.glsl"
#include "lib/limits.glsl"
#include "lib/math.glsl"
#include "screen/pattern.glsl"
#include "screen/texels.glsl"

uniform sampler2D ray_spreads;
uniform sampler2DArray ray_colors;

out vec4 color;

const float PIXEL_OVERLAP = 0.25;  // the weight of the next pixel in a mirror

void main() {
    Texel center = read_texel(ivec2(gl_FragCoord.xy));
    vec2 own = texelFetch(ray_spreads, center.place, 0).xy;
    float width = texel_width(center.depth);
    float least_turn = width / center.depth;  // that the view makes from one texel to the next
    float total = 0.0;
    color = vec4(0.0);
    int i = -radius;
    do {
        Texel other = read_texel(center.place + i * axis);
        vec2 spread = texelFetch(ray_spreads, other.place, 0).xy;
        // Lobes that end close by lie side by side, though they point the same way. The pattern must go regardless.
        float apart = radius == PATTERN_RADIUS ? 0.0 : max(own.y, spread.y);
        float turn = distance(other.normal, center.normal) + (least_turn + apart) * length(vec2(i * axis));
        bool traced = spread.x < ROUGHEST_TRACED;
        float overlap = max(pattern_weight(i, radius) * saturate(2.0 - 0.5 * turn / own.x), abs(i) * (axis.x + axis.y) == 1 ? PIXEL_OVERLAP : 0.0);
        float weight = i == 0 ? 1.0 : overlap * float(traced) * same_surface(center, other);
        color += weight * texelFetch(ray_colors, ivec3(other.place, 0), 0);
        total += weight;
    } while (++i <= radius);
    color /= total;
}
