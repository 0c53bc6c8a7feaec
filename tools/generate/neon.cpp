#include <algorithm>
#include <vector>

#include "noise.hpp"
#include "panel.hpp"

// A city square after rain: towers, shop fronts, neon signs and coloured globes on posts.
namespace burnish::generate {
namespace {

constexpr float street_level = -1.6F;

struct Globe {
    vec3 center;
    vec3 radiance;
    float radius = 0.3F;
    Panel post = make_pole(center, street_level, center.y, 0.08F);

    vec3 intensity() const { return pi * square(radius) * radiance; }
};

struct Building {
    Panel front;
    int seed;
    vec3 neon;  // the colour of its sign; black for the far towers
};

struct Square {
    std::vector<Globe> globes;
    std::vector<Building> buildings;  // the nearest first
};

vec3 night_sky(vec3 direction) {
    const float cloud =
        ramp(-0.3F, 0.7F, fbm(vec2(direction.x, direction.z) / (16 * (direction.y + 0.25F)), {14, 14}, 5, 1));
    const vec3 glow =
        glm::mix(vec3(0.006F, 0.011F, 0.034F), vec3(0.085F, 0.045F, 0.11F), std::exp(-3.2F * direction.y));
    return glow * (0.8F + 0.9F * cloud);
}

// `point` is from the middle of its foot.
vec3 facade(const Building& building, vec2 point) {
    const auto random = [&](int which) { return random_at({building.seed, which}, 2); };
    const float half_width = building.front.half_size.x;
    vec3 light = (0.5F + random(0)) * vec3(0.008F, 0.008F, 0.014F);

    const vec2 bay(1.5F + 1.2F * random(1), 3.1F);
    const ivec2 room(glm::floor(point / bay));
    const vec2 pane = glm::fract(point / bay) - 0.5F;
    const bool shop = room.y == 0 && building.neon != vec3(0);
    const bool framed = (std::abs(float(room.x) + 0.5F) + 0.5F) * bay.x < half_width &&
                        float(room.y + 1) * bay.y < 2 * building.front.half_size.y;
    if (framed && std::abs(pane.x) < (shop ? 0.45F : 0.32F) && std::abs(pane.y) < (shop ? 0.38F : 0.25F)) {
        const vec3 lamp = glm::mix(vec3(1, 0.55F, 0.22F), vec3(0.6F, 0.8F, 1),
                                   ramp(0.6F, 0.9F, random_at({room.y, 0}, building.seed)));
        const float level = random_at(room, building.seed + 1);
        const bool awake = shop || random_at(room, building.seed) < 0.15F + 0.3F * random(2);
        light = awake ? lamp * (0.1F + 0.9F * square(level)) * (1 + 1.2F * pane.y) : 0.5F * light;
    }
    if (building.neon == vec3(0)) return light + vec3(0.02F, 0.012F, 0.03F);

    // Two nested tubes bent into a ring, a lozenge or a blade, and one along the shop front.
    const vec2 half_size = random(3) < 0.35F ? vec2(1.6F) : random(3) < 0.7F ? vec2(2.8F, 0.9F) : vec2(0.8F, 2.4F);
    const vec2 middle((random(4) - 0.5F) * half_width, 4.2F + half_size.y + 2 * random(5));
    const float outline = rounded_box_distance(point - middle, half_size, glm::min(half_size.x, half_size.y));
    if (outline < 0.3F) light = vec3(0.005F);
    const auto tube = [](float distance) {
        return 7 * ramp(0.1F, 0.05F, distance) + 0.1F / (0.35F + square(distance));
    };
    const float strip = rounded_box_distance(point - vec2(0, 3.2F), {half_width - 0.8F, 0}, 0);
    const vec3 second(building.neon.b, building.neon.r, building.neon.g);
    return light + building.neon * (tube(std::abs(outline)) + 0.5F * tube(strip)) +
           0.5F * second * tube(std::abs(outline + 0.45F));
}

vec3 city(const Square& place, vec3 origin, vec3 direction) {
    for (const Building& building : place.buildings) {
        if (const std::optional<vec2> point = building.front.hit(origin, direction)) {
            return facade(building, *point + vec2(0, building.front.half_size.y));
        }
    }
    return night_sky(direction);
}

vec3 wet_paving(const Square& place, vec3 direction) {
    const vec3 point = direction * glm::min(street_level / direction.y, 27.0F);
    const vec2 uv = vec2(point.x + 0.45F, point.z + 0.25F) / 32.0F;
    const Slab slab = lay_slabs(uv, {32, 64}, 0.5F);
    const float stone = glm::mix(0.35F, 1.0F, ramp(0.0001F, 0.0005F, slab.edge));
    const float dryness = ramp(-0.25F, 0.15F, fbm(uv, {12, 12}, 5, 3));
    const vec3 albedo(stone * (0.07F + 0.05F * random_at(slab.index, 4)) * (0.6F + 0.4F * dryness));
    const float variance = glm::mix(0.004F, 0.03F, dryness);

    vec3 light = albedo * vec3(0.07F, 0.06F, 0.1F);
    for (const Globe& globe : place.globes) {
        const vec3 toward = glm::normalize(globe.center - point);
        const vec3 half = glm::normalize(toward - direction);
        const float facets = std::exp((1 - 1 / square(half.y)) / variance) / (pi * variance);
        const float gloss =
            stone * water_reflectance(glm::dot(half, toward)) * facets / (4 * glm::max(-direction.y, 0.1F));
        light +=
            globe.intensity() / square(glm::distance(globe.center, point)) * (albedo / pi * toward.y + 0.4F * gloss);
    }

    // At a grazing angle, roughness smears a reflection up and down and hardly at all sideways.
    constexpr int rays = 8;
    const float jitter = random_at(ivec2(4096.0F * vec2(direction.x, direction.z)), 5);
    vec3 mirrored(0);
    for (int i = 0; i < rays; ++i) {
        const float spread = (0.03F + 0.12F * dryness) * ((float(i) + jitter) / rays - 0.5F);
        mirrored += city(place, point, glm::normalize(vec3(direction.x, std::abs(spread - direction.y), direction.z)));
    }
    return light + mirrored / float(rays) * water_reflectance(-direction.y) * stone * (1 - 0.5F * dryness);
}

vec3 square_radiance(const Square& place, vec3 direction) {
    vec3 mist(0);
    bool post = false;
    for (const Globe& globe : place.globes) {
        const float miss = glm::length(globe.center) * glm::distance(direction, glm::normalize(globe.center));
        mist += globe.radiance * square(ramp(1.2F * globe.radius, 0.85F * globe.radius, miss)) +
                0.0007F * globe.intensity() / square(glm::max(miss, globe.radius));
        post = post || globe.post.hit(vec3(0), direction);
    }
    if (post) return mist + 0.004F;
    const bool ground = direction.y * 28 < street_level;
    return mist + (ground ? wet_paving(place, direction) : city(place, vec3(0), direction));
}

}  // namespace

Place make_neon() {
    const vec3 pink(1, 0.08F, 0.4F);
    const vec3 cyan(0.06F, 0.6F, 1);
    const vec3 amber(1, 0.5F, 0.12F);
    const vec3 violet(0.35F, 0.15F, 1);
    Square place{.globes = {{5.5F * direction_at(-62, 26), 420.0F * pink},
                            {5.5F * direction_at(68, 24), 300.0F * cyan},
                            {6.5F * direction_at(8, 40), 260.0F * vec3(1, 0.75F, 0.5F)},
                            {8.0F * direction_at(-145, 18), 300.0F * amber},
                            {8.0F * direction_at(140, 18), 420.0F * violet}}};

    const vec3 sign_colors[] = {pink, cyan, amber, violet, cyan, pink, {0.1F, 1, 0.45F}};
    for (int i = 0; i < 36; ++i) {
        const bool near = i < 14;
        const auto random = [&](int which) { return random_at({i, which}, 6); };
        const float azimuth = near ? 360 * float(i) / 14 : 360 * (float(i) + random(0)) / 22;
        const vec3 foot = (near ? 28 + 0.1F * float(i) : 60 + float(i)) * direction_at(azimuth, 0);
        const float height = near ? 12 + 11 * random(1) : 30 + 55 * square(random(1));
        place.buildings.push_back({make_pole(foot, street_level - 0.3F, height, (near ? 10.5F : 14) + 3 * random(2)),
                                   10 * i, near ? sign_colors[i % 7] : vec3(0)});
    }
    return {[place](vec3 direction) { return square_radiance(place, direction); }};
}

}  // namespace burnish::generate
