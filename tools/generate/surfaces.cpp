#include "surfaces.hpp"

#include "noise.hpp"

namespace burnish::generate {
namespace {

using glm::mix;

Surface cover(const Surface& under, const Surface& over, float amount) {
    return {mix(under.albedo, over.albedo, amount), mix(under.roughness, over.roughness, amount),
            mix(under.metallic, over.metallic, amount), mix(under.height, over.height, amount)};
}

// Small round hollows in `share` of the cells.
float pits(vec2 uv, int cells, float share, int seed) {
    const Cell cell = worley(uv, cells, seed);
    return cell.random < share ? ramp(0.12F + 0.25F * cell.random / share, 0.03F, cell.distance) : 0;
}

Surface worn_steel(vec2 uv) {
    const float tarnish = ramp(-0.5F, 0.7F, fbm(uv, {6, 6}, 6, 1, 0.65F));
    const float scratch = glm::max(scratches(uv, 9, 0.0014F, 2), scratches(uv, 23, 0.001F, 5));
    return {.albedo = vec3(0.56F, 0.57F, 0.58F) * (1 - 0.35F * tarnish * (1 - scratch)),
            .roughness = 0.24F + 0.16F * tarnish + 0.15F * scratch,
            .metallic = 1,
            .height = 0.0005F * fbm(uv, {8, 8}, 3, 8) - 0.00015F * scratch};
}

Surface rusted_iron(vec2 uv) {
    const float decay = fbm(warp(uv, {6, 6}, 3, 0.025F, 10), {4, 4}, 8, 11, 0.7F) + 0.25F * pits(uv, 40, 0.4F, 12);
    const float grain = fbm(uv, {70, 70}, 3, 14, 0.7F);
    const Cell flake = worley(warp(uv, {30, 30}, 3, 0.008F, 15), 36, 16);
    const float scale = ramp(0.25F, 0.4F, decay + 0.25F * (flake.random - 0.5F));

    Surface iron = worn_steel(uv);
    const float stain = ramp(-0.25F, 0.08F, decay);
    iron.albedo *= mix(vec3(1), vec3(0.6F, 0.42F, 0.3F), stain);
    iron.roughness += 0.2F * stain;

    vec3 color = mix(hex(0x8E5430), hex(0x603724), ramp(-0.4F, 0.4F, fbm(uv, {12, 12}, 5, 17, 0.7F)));
    color = mix(color, hex(0x40291F) * (0.8F + 0.6F * flake.random), 0.8F * scale * ramp(0, 0.2F, flake.border));
    const Surface rust{.albedo = color * (1 + 0.45F * grain),
                       .roughness = 0.82F + 0.12F * grain,
                       .height = iron.height + 0.0004F + 0.0007F * grain +
                                 0.0012F * scale * flake.random * ramp(0, 0.25F, flake.border)};
    return cover(iron, rust, ramp(0.02F, 0.1F, decay));
}

Surface brushed_gold(vec2 uv) {
    const float lines = 0.7F * noise(uv, {3, 400}, 20) + 0.5F * noise(uv, {7, 230}, 21) + 0.3F * noise(uv, {2, 70}, 22);
    const float smudge = fbm(uv, {3, 5}, 4, 23);
    return {.albedo = vec3(1, 0.71F, 0.29F) * (0.93F + 0.07F * lines),
            .roughness = 0.3F + 0.09F * lines + 0.05F * smudge,
            .metallic = 1,
            .height = 0.00012F * lines};
}

// A plank sawn from a log: where it cuts the growth rings at a slant, they open into arches.
Surface sawn_wood(vec2 uv, const Slab& plank, vec3 early, vec3 late) {
    const int seed = 100 + 16 * (plank.index.x + 8 * plank.index.y);
    const auto random = [&](int which) { return random_at(plank.index, 30 + which); };
    const float across = plank.offset.y + 0.14F * (random(0) - 0.5F) + 0.012F * noise(uv, {2, 3}, seed);
    const float depth = 0.05F + 0.06F * random(1) + (random(2) < 0.5F ? -0.06F : 0.06F) * plank.offset.x +
                        0.012F * noise(uv, {2, 2}, seed + 1);
    const float radius = std::hypot(across, depth) + 0.0022F * fbm(uv, {5, 36}, 4, seed + 2, 0.55F);
    const float year = glm::fract(125 * radius + 0.9F * noise({radius, 0}, {45, 1}, seed + 3));
    const float ring = ramp(0.25F, 0.85F, year) * ramp(1, 0.85F, year);
    const float pores = ramp(0.15F, 0.7F, noise(uv, {36, 440}, seed + 4)) * (0.35F + 0.65F * ring);
    const float streak = fbm({uv.x, radius}, {2, 30}, 4, seed + 5, 0.7F);
    return {.albedo = mix(early, late, saturate(0.15F + 0.45F * ring + 0.5F * streak)) * (1 - 0.35F * pores) *
                      (0.8F + 0.4F * random(3)),
            .roughness = 0.36F + 0.05F * ring + 0.18F * pores + 0.05F * fbm(uv, {4, 4}, 4, 35),
            .height = -0.00012F * pores - 0.00005F * ring};
}

Surface oak_floor(vec2 uv) {
    const Slab plank = lay_slabs(uv, {1, 8}, 0.375F, 0.2F);
    Surface wood = sawn_wood(uv, plank, hex(0xC0955F), hex(0x84562E));
    wood.height += 0.008F * plank.offset.y * (random_at(plank.index, 36) - 0.5F);
    return cover({hex(0x2E1E12), 0.9F, 0, -0.0014F}, wood, ramp(0.0002F, 0.0026F, plank.edge));
}

Surface walnut_veneer(vec2 uv) {
    // Book-matched: each leaf mirrors the last, so the figure runs on across every joint.
    const vec2 leaf = glm::abs(2.0F * glm::fract(uv * vec2(1, 2)) - 1.0F) * vec2(0.5F, 0.25F);
    const Slab plank{{3, 5}, {0.3F * std::cos(2 * pi * uv.x), leaf.y - 0.125F}, 1};
    return sawn_wood({uv.x, leaf.y}, plank, hex(0x7A5236), hex(0x3C2518));
}

Surface marble(vec2 uv) {
    // The shear is by whole tiles, which slants the veins and keeps the period.
    const vec2 slant = warp({uv.x + uv.y, uv.y}, {3, 2}, 7, 0.085F, 40);
    const float swell = ramp(-0.35F, 0.6F, fbm(uv, {3, 3}, 4, 41));
    const float fault = std::abs(fbm(slant, {3, 1}, 2, 42));
    const float vein = std::exp(-fault / (0.006F + 0.045F * swell)) * (0.35F + 0.65F * swell);
    const float web = std::exp(-worley(slant, 7, 43).border / 0.028F) * ramp(-0.2F, 0.5F, noise(uv, {4, 4}, 45));
    const float cloud = ramp(-0.3F, 0.8F, fbm(slant, {8, 4}, 6, 46, 0.7F)) * (0.3F + 0.7F * std::exp(-4 * fault));

    vec3 color = mix(hex(0xE9E7E2), hex(0xA9ADB3), 0.75F * cloud);
    color = mix(color, hex(0xB59B72), 0.45F * std::exp(-fault / 0.08F) * ramp(0, 0.5F, noise(uv, {3, 3}, 47)));
    color = mix(mix(color, hex(0x777B82), 0.6F * web), hex(0x44474E), 0.95F * vein);
    return {.albedo = color, .roughness = 0.12F + 0.14F * vein + 0.06F * cloud, .height = -0.00006F * vein};
}

Surface brick(vec2 uv) {
    const Slab slab = lay_slabs(warp(uv, {14, 14}, 4, 0.0028F, 50), {4, 12}, 0.5F, 0.08F, 0.011F);
    const auto random = [&](int which) { return random_at(slab.index, 51 + which); };
    const int seed = 200 + slab.index.x + 4 * slab.index.y;
    const float sand = fbm(uv, {130, 130}, 2, 56, 0.7F);
    const float lumps = fbm(uv, {14, 26}, 4, seed, 0.6F);
    const float holes = pits(warp(uv, {60, 60}, 1, 0.004F, 57), 70, 0.16F, 58);

    vec3 color = mix(hex(0x834636), hex(0xAB6C50), random(0));
    color = mix(color, hex(0x4F3530), 0.8F * ramp(0.6F, 1.2F, random(1) + 0.5F * fbm(uv, {7, 7}, 4, seed + 50)));
    color = mix(color, hex(0xC9B49E), 0.3F * ramp(0.15F, 0.8F, fbm(uv, {5, 5}, 7, 60, 0.75F)));
    const Surface clay{.albedo = color * (1 + 0.22F * sand + 0.25F * lumps - 0.45F * holes),
                       .roughness = 0.8F + 0.12F * lumps,
                       .height = 0.0055F + 0.002F * random(2) + 0.0011F * lumps + 0.00025F * sand - 0.0012F * holes};
    const Surface mortar{hex(0xA59E91) * (1 + 0.3F * sand + 0.25F * noise(uv, {9, 9}, 61)), 0.95F, 0, 0.0005F * sand};

    const float inside = slab.edge - 0.0042F - 0.006F * ramp(0.2F, 0.7F, fbm(uv, {22, 22}, 3, 62));
    Surface wall = cover(mortar, clay, ramp(0, 0.002F, inside));
    wall.height = mix(mortar.height, clay.height, ramp(-0.002F, 0.006F, inside));
    return wall;
}

// Hand-made tiles: no two lie quite level, and the glaze runs thin at their edges.
Surface glazed_tiles(vec2 uv) {
    const Slab tile = lay_slabs(warp(uv, {10, 10}, 2, 0.0012F, 70), {6, 6}, 0, 0, 0.011F);
    const auto random = [&](int which) { return random_at(tile.index, 71 + which); };
    const int seed = 300 + tile.index.x + 6 * tile.index.y;
    const float pool = fbm(uv, {12, 12}, 4, seed, 0.4F);
    const float crazing = ramp(0.04F, 0, worley(uv, 44, seed).border);

    vec3 color = mix(mix(hex(0x0E5560), hex(0x1B7A78), random(0)), hex(0x5BA89C), 0.7F * square(square(random(1))));
    color = mix(color * (1 - 0.45F * pool - 0.14F * crazing), hex(0x9CC4B4), 0.4F * ramp(0.011F, 0.003F, tile.edge));
    const float tilt = 0.05F * glm::dot(tile.offset, vec2(random(2), random(3)) - 0.5F);
    const Surface glaze{color, 0.08F + 0.04F * random(4) + 0.05F * crazing, 0, 0.004F + tilt + 0.0007F * pool};
    const float sand = noise(uv, {260, 260}, 78);
    const Surface grout{hex(0xC4BEB0) * (1 + 0.2F * sand), 0.92F, 0, 0.0002F * sand};

    Surface floor = cover(grout, glaze, ramp(0.0028F, 0.0044F, tile.edge));
    floor.height = mix(grout.height, glaze.height, std::sin(0.5F * pi * saturate((tile.edge - 0.003F) / 0.009F)));
    return floor;
}

// A two-and-two twill whose diagonal turns every eight threads: herringbone.
Surface herringbone(vec2 uv) {
    constexpr int threads = 48;
    const vec2 p = glm::fract(warp(uv, {8, 8}, 2, 0.003F, 80)) * float(threads);
    const ivec2 thread(p);
    const int step = thread.x % 16 < 8 ? thread.x : threads + 1 - thread.x;

    const auto yarn = [&](float across, float along, int index, int phase, vec3 color) {
        const float x = 2 * glm::fract(across) - 1;
        const float rise = std::sin(0.5F * pi * (glm::fract(along) + float(phase % 4)));
        const float slub = noise({along / threads, 0}, {7, 1}, 400 + index);
        const float fibres = noise(vec2(across + 0.5F * along, along) / float(threads), {144, 32}, 81);
        const float round = std::sqrt(saturate(1 - square(x)));
        return Surface{color * (0.6F + 0.4F * round) * (1 + 0.35F * slub + 0.3F * fibres), 0.88F + 0.1F * fibres, 0,
                       0.0028F * rise + 0.0032F * round + 0.0004F * fibres};
    };
    const Surface lengthwise = yarn(p.x, p.y, thread.x, thread.y + step, hex(0x2B4163));
    const int phase = thread.x % 16 < 8 ? thread.y + step + 2 : 4 * threads + 3 - thread.y - step;
    const Surface crosswise = yarn(p.y, p.x, threads + thread.y, phase, hex(0xA9B0B6));
    return cover(crosswise, lengthwise, ramp(-0.0006F, 0.0006F, lengthwise.height - crosswise.height));
}

Surface scuffed_paint(vec2 uv) {
    const float traffic = fbm(uv, {3, 3}, 3, 90);
    const vec2 shaky = warp(uv, {5, 5}, 5, 0.008F, 91);
    const float gouge = glm::max(scratches(shaky, 5, 0.004F, 92), scratches(shaky, 13, 0.0022F, 95));
    const float wear = 0.55F * traffic + 0.75F * fbm(uv, {11, 11}, 6, 98, 0.66F) + 0.8F * gouge;
    const float scuff = ramp(-0.1F, 0.6F, traffic) * saturate(0.4F + noise({uv.x + uv.y, uv.y}, {200, 9}, 99));
    const float grime = ramp(-0.2F, 0.7F, fbm(uv, {5, 5}, 6, 89, 0.65F));

    const Surface steel = worn_steel(uv);
    const Surface primer{hex(0x4A3C36), 0.75F, 0, steel.height + 0.0003F};
    const Surface paint{mix(hex(0xE0A312), hex(0x9C7020), 0.4F * grime + 0.3F * scuff),
                        0.3F + 0.12F * grime + 0.25F * scuff, 0,
                        steel.height + 0.0008F + 0.00004F * noise(uv, {110, 110}, 88)};
    return cover(cover(paint, primer, ramp(0.33F, 0.36F, wear)), steel, ramp(0.4F, 0.43F, wear));
}

}  // namespace

std::vector<SurfaceRecipe> surface_recipes() {
    return {{"rusted-iron", rusted_iron},
            {"brushed-gold", brushed_gold},
            {"wood", oak_floor},
            {"walnut", walnut_veneer},
            {"marble", marble},
            {"brick", brick},
            {"tiles", glazed_tiles},
            {"fabric", herringbone, 512},
            {"scuffed-paint", scuffed_paint}};
}

}  // namespace burnish::generate
