// One axis of the blur that joins the rays of a lobe: those of neighbours on the same surface whose lobes overlap it.
#include "common/blur_axis.glsl"
#include "screen/footprint.glsl"

uniform sampler2DArray ray_colors;

out vec4 color;

// Gives the weight with which it added a neighbour's rays.
float add_neighbour(Texel center, float spread, float view_turn, int offset) {
    Texel other = read_texel(center.place + offset * axis);
    vec4 found = texelFetch(ray_colors, ivec3(other.place, 0), 0);
    float turn = distance(other.normal, center.normal) + view_turn * abs(float(offset));
    // A tent as wide as this removes the pattern of the rays.
    float of_lobes = (1.0 - abs(float(offset)) / float(radius + 1)) * saturate(2.0 - turn / spread);
    // A mirror's own width counts too, the more so where it shrinks what it shows.
    float of_pixels = abs(offset) == 1 ? min(0.1 + 5.0 * turn, 0.5) : 0.0;
    float weight = max(of_lobes, of_pixels) * float(found.a >= 0.0) * same_surface(center, other);
    if (weight > 0.0) color += weight * found;  // where there is no surface, `found` may be anything
    return weight;
}

void main() {
    Texel center = read_texel(ivec2(gl_FragCoord.xy));
    float spread = own_spread(texelFetch(screen_lobes, center.place, 0).z);
    float view_turn = pixel_angle(center);
    vec4 own = color = texelFetch(ray_colors, ivec3(center.place, 0), 0);
    float total = 1.0;
    int i = 1;
    do total += add_neighbour(center, spread, view_turn, i) + add_neighbour(center, spread, view_turn, -i);
    while (++i <= radius);
    color = own.a < 0.0 ? own : color / total;
}
