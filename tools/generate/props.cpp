#include <glm/ext/matrix_transform.hpp>

#include "assets.hpp"
#include "modelling.hpp"
#include "noise.hpp"

// Each prop is of its real size, stands on y = 0 and faces +Z.
namespace burnish::generate {
namespace {

const PropMaterial gilt{"gold", {1, 0.71F, 0.29F}, 0.22F, 1};

// Moves the origin to `position` and turns +Y to `axis`.
mat4 aim(vec3 position, vec3 axis) {
    const vec3 up(0, 1, 0);
    const float angle = std::acos(glm::dot(up, glm::normalize(axis)));
    return glm::rotate(glm::translate(mat4(1), position), angle, glm::cross(up, axis));
}

// A ring of round wire about +Y.
Patch make_bead(vec2 middle, float thickness, int segments) {
    Outline circle;
    for (int i = 0; i <= 8; ++i)
        circle.push_back(middle - thickness * vec2(std::cos(float(i) * pi / 4), std::sin(float(i) * pi / 4)));
    return lathe(circle, segments);
}

// Hollow-ground, with a fuller that dies out towards the point.
Patch make_blade(float length) {
    constexpr std::size_t rows = 36;
    // One quarter of the section, from the edge to the middle: x, and the thickness without and with the fuller.
    const std::vector<vec3> quarter = {
        {1, 0, 0},       {0.8F, 0.36F, 0.42F}, {0.8F, 0.36F, 0.42F},  {0.55F, 0.58F, 0.68F},
        {0.3F, 0.8F, 1}, {0.3F, 0.8F, 1},      {0.17F, 0.91F, 0.55F}, {0, 1, 0.35F}};
    std::vector<vec3> section = quarter;
    for (auto point = quarter.rbegin() + 1; point != quarter.rend(); ++point)
        section.push_back(*point * vec3(-1, 1, 1));

    Patch blade(rows);
    for (std::size_t row = 0; row < rows; ++row) {
        const float t = std::pow(float(row) / (rows - 1), 1.8F);
        const float point = 1 - square(1 - saturate(t / 0.16F));
        const float half_width = point * (0.019F + 0.011F * t + 0.004F * ramp(0.88F, 1, t));
        const float fuller = ramp(0.26F, 0.34F, t);
        for (const float side : {-1.0F, 1.0F}) {
            for (const vec3 p : section) {
                const float thickness = point * (0.0034F + 0.0016F * t) * glm::mix(p.y, p.z, fuller);
                blade[row].emplace_back(-side * p.x * half_width, t * length, side * thickness);
            }
        }
        blade[row].push_back(blade[row].front());
    }
    return blade;
}

// Turned, then squared off and bent towards the blade.
Patch make_cross_guard(float height) {
    const std::vector<Corner> arm = {
        {{0.017F, 0.022F}, 0.008F}, {{0.0095F, 0.04F}, 0.02F},   {{0.0065F, 0.075F}, 0.02F},
        {{0.0075F, 0.1F}, 0.01F},   {{0.012F, 0.116F}, 0.003F},  {{0.005F, 0.119F}, 0.002F},
        {{0.012F, 0.125F}, 0.006F}, {{0.0105F, 0.138F}, 0.006F}, {{0, 0.141F}}};
    std::vector<Corner> corners;
    for (auto corner = arm.rbegin(); corner != arm.rend(); ++corner)
        corners.push_back({corner->point * vec2(1, -1), corner->rounding});
    corners.insert(corners.end(), arm.begin(), arm.end());
    Patch guard = lathe(round_corners(corners, 24), 16);
    for (std::vector<vec3>& ring : guard) {
        for (vec3& p : ring) p = vec3(p.y, height - p.x - 1.6F * square(p.y), 0.85F * p.z);
    }
    return guard;
}

// A strap wound in a helix round an oval core.
Patch make_grip(float from, float to) {
    constexpr std::size_t rows = 61;
    return loft(rows, 16, [&](std::size_t row, float angle) {
        const float t = float(row) / (rows - 1);
        const float strap = std::abs(std::sin(pi * 10 * t + 0.5F * angle));
        const float radius = 0.0125F - 0.002F * t + 0.0025F * std::sin(pi * t) + 0.0016F * strap;
        return vec3(-radius * std::sin(angle), glm::mix(from, to, t), -0.8F * radius * std::cos(angle));
    });
}

std::vector<PropPart> make_sword() {
    constexpr float guard = 0.76F;
    constexpr float pommel = 0.955F;
    const mat4 oval = glm::scale(mat4(1), {1, 1, 0.82F});
    const Outline wheel = round_corners({{{0, -0.012F}},
                                         {{0.017F, -0.014F}, 0.002F},
                                         {{0.021F, -0.009F}, 0.003F},
                                         {{0.031F, -0.006F}, 0.002F},
                                         {{0.031F, 0.006F}, 0.002F},
                                         {{0.021F, 0.009F}, 0.003F},
                                         {{0.017F, 0.014F}, 0.002F},
                                         {{0, 0.012F}}},
                                        30);
    const auto ferrule = [&](float y, float radius) {
        const Outline band = round_corners({{{0.006F, y}},
                                            {{radius, y}, 0.002F},
                                            {{radius - 0.002F, y + 0.007F}, 0.003F},
                                            {{radius, y + 0.014F}, 0.002F},
                                            {{0.006F, y + 0.014F}}},
                                           35);
        return transformed(lathe(band, 20), oval);
    };
    const auto cabochon = [](float y, float radius, float reach) {
        const Outline lens =
            round_corners({{{0, -reach}}, {{radius, -reach}, radius}, {{radius, reach}, radius}, {{0, reach}}});
        return transformed(lathe(lens, 20), aim({0, y, 0}, {0, 0, 1}));
    };
    const Outline button =
        round_corners({{{0.008F, pommel + 0.027F}}, {{0.006F, pommel + 0.039F}, 0.003F}, {{0, pommel + 0.04F}}});
    return {{"blade", {"steel", {0.72F, 0.73F, 0.75F}, 0.2F, 1}, {make_blade(guard)}},
            {"hilt",
             gilt,
             {make_cross_guard(guard), ferrule(guard + 0.013F, 0.0165F), ferrule(pommel - 0.04F, 0.0145F),
              transformed(lathe(wheel, 36), aim({0, pommel, 0}, {0, 0, 1})), lathe(button, 16)}},
            {"grip", {"leather", {0.075F, 0.018F, 0.012F}, 0.55F, 0}, {make_grip(guard + 0.02F, pommel - 0.035F)}},
            {"jewels",
             {"garnet", {0.4F, 0.004F, 0.02F}, 0.05F, 0},
             {cabochon(pommel, 0.0125F, 0.0185F), cabochon(guard, 0.009F, 0.0185F)}}};
}

// A baluster with twisted flutes, on a gilt foot and with a gilt lip.
std::vector<PropPart> make_vase() {
    constexpr int flutes = 14;
    constexpr std::size_t rows = 36;
    const Patch belly = loft(rows, 6 * flutes, [](std::size_t row, float angle) {
        // A cubic Bézier from the foot to the shoulder.
        const float t = float(row) / (rows - 1);
        const float s = 1 - t;
        const vec2 p = s * s * s * vec2(0.04F, 0.05F) + 3 * s * s * t * vec2(0.075F, 0.13F) +
                       3 * s * t * t * vec2(0.205F, 0.31F) + t * t * t * vec2(0.046F, 0.352F);
        const float radius = p.x * (1 + 0.032F * std::cos(flutes * angle) * ramp(0, 0.15F, t) * ramp(0.98F, 0.75F, t));
        return vec3(-radius * std::sin(angle + 1.1F * t), p.y, -radius * std::cos(angle + 1.1F * t));
    });
    const Outline neck =
        round_corners({{{0.047F, 0.35F}}, {{0.03F, 0.375F}, 1}, {{0.032F, 0.44F}, 1}, {{0.064F, 0.478F}}}, 9);
    const Outline throat =
        round_corners({{{0.061F, 0.481F}}, {{0.027F, 0.442F}, 1}, {{0.024F, 0.36F}, 0.02F}, {{0, 0.355F}}});
    const Outline foot = round_corners({{{0, 0}},
                                        {{0.072F, 0}, 0.002F},
                                        {{0.072F, 0.012F}, 0.004F},
                                        {{0.062F, 0.014F}, 0.002F},
                                        {{0.058F, 0.022F}, 0.006F},
                                        {{0.034F, 0.028F}, 0.012F},
                                        {{0.036F, 0.048F}}},
                                       30);
    return {{"body", {"cobalt-glaze", {0.008F, 0.035F, 0.22F}, 0.07F, 0}, {belly, lathe(neck, 48)}},
            {"lining", {"white-glaze", {0.85F, 0.83F, 0.78F}, 0.1F, 0}, {lathe(throat, 32)}},
            {"gilding",
             gilt,
             {lathe(foot, 48), make_bead({0.039F, 0.05F}, 0.0055F, 40), make_bead({0.047F, 0.353F}, 0.005F, 40),
              make_bead({0.063F, 0.48F}, 0.0048F, 48)}}};
}

// A thick shell, grooved and cut open, round a core: convex, concave, flat and edge in one view.
std::vector<PropPart> make_preview_ball() {
    constexpr float radius = 0.13F;
    const mat4 tilt = aim({0, 0.172F, 0}, {0.42F, 0.45F, 0.8F});

    // Drawn unrolled, as (radius, length along the surface from the back pole), and then bent round.
    const auto bent = [](const Outline& flat) {
        Outline round;
        vec2 last = flat.front();
        for (const vec2 next : flat) {
            const int steps = 1 + int(std::abs(next.y - last.y) / 0.0125F);
            for (int i = 1; i <= steps; ++i) {
                const vec2 p = glm::mix(last, next, float(i) / float(steps));
                round.push_back(p.x * vec2(std::sin(p.y / radius), -std::cos(p.y / radius)));
            }
            last = next;
        }
        return round;
    };
    const Outline shell = bent(round_corners({{{radius, 0}},
                                              {{radius, 0.236F}, 0.002F},
                                              {{0.122F, 0.237F}},
                                              {{0.122F, 0.243F}},
                                              {{radius, 0.244F}, 0.002F},
                                              {{radius, 0.316F}, 0.003F},
                                              {{0.119F, 0.324F}, 0.003F},
                                              {{0.112F, 0.324F}, 0.002F},
                                              {{0.112F, 0.3F}}},
                                             25));
    const Outline core = bent({{0.103F, 0.25F}, {0.103F, 0.375F}});
    const Outline lens = round_corners({{{0.029F, 0.096F}},
                                        {{0.029F, 0.11F}, 0.002F},
                                        {{0.023F, 0.11F}, 0.002F},
                                        {{0.014F, 0.103F}, 0.01F},
                                        {{0, 0.103F}}},
                                       25);
    const Outline gasket = {{0.114F * std::sin(0.3F / radius), -0.114F * std::cos(0.3F / radius)}, {0.07F, 0.06F}};
    const Outline stand = round_corners({{{0.104F, 0.012F}},
                                         {{0.104F, 0.026F}, 0.004F},
                                         {{0.086F, 0.03F}, 0.003F},
                                         {{0.056F, 0.036F}, 0.016F},
                                         {{0.07F, 0.058F}, 0.003F},
                                         {{0.055F, 0.06F}}},
                                        25);
    const Outline pad =
        round_corners({{{0, 0}}, {{0.112F, 0}, 0.002F}, {{0.112F, 0.013F}, 0.003F}, {{0.1F, 0.013F}}}, 30);
    return {{"shell",
             {"copper", {0.95F, 0.64F, 0.54F}, 0.22F, 1},
             {transformed(lathe(shell, 64), tilt), transformed(lathe(lens, 32), tilt), lathe(stand, 56)}},
            {"core",
             {"graphite", vec3(0.03F), 0.45F, 0},
             {transformed(lathe(core, 40), tilt), transformed(lathe(gasket, 40), tilt), lathe(pad, 56)}}};
}

Asset prop_asset(const std::string& name, std::vector<PropPart> (*make)(), float uv_size) {
    return {name, [=](const Path& resources) { write_obj(resources / "models", name, make(), uv_size); }};
}

}  // namespace

std::vector<Asset> prop_assets() {
    return {prop_asset("sword", make_sword, 0.15F), prop_asset("vase", make_vase, 0.35F),
            prop_asset("preview-ball", make_preview_ball, 0.4F)};
}

}  // namespace burnish::generate
