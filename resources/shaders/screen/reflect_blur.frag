// One axis of the blur that joins the rays of a lobe: those of neighbours on the same surface whose lobes overlap it.
#include "common/blur_axis.glsl"
#include "screen/footprint.glsl"

uniform sampler2DArray ray_colors;

out vec4 color;

void main() {
    Texel center = read_texel(ivec2(gl_FragCoord.xy));
    float spread = own_spread(texelFetch(screen_lobes, center.place, 0).z);
    float total = 0.0;
    color = vec4(0.0);
    int i = -radius;
    do {
        Texel other = read_texel(center.place + i * axis);
        vec4 found = texelFetch(ray_colors, ivec3(other.place, 0), 0);
        float turn = distance(other.normal, center.normal) + pixel_angle(center) * abs(float(i));
        // A tent as wide as this removes the pattern of the rays.
        float of_lobes = (1.0 - abs(float(i)) / float(radius + 1)) * saturate(2.0 - turn / spread);
        // A mirror's own width counts too, the more so where it shrinks what it shows.
        float of_pixels = abs(i) == 1 ? min(0.1 + 5.0 * turn, 0.5) : 0.0;
        float weight = i == 0 ? 1.0 : max(of_lobes, of_pixels) * float(found.a >= 0.0) * same_surface(center, other);
        color += weight * found;
        total += weight;
    } while (++i <= radius);
    color /= total;
}
