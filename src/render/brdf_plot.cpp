#include "render/brdf_plot.hpp"

#include "gl/display.hpp"
#include "render/gpu/environment_maps.hpp"
#include "render/gpu/generated_shaders.hpp"
#include "render/gpu/gpu_material.hpp"
#include "render/gpu/shading_models.hpp"

namespace burnish {
namespace {

constexpr int lobe_points = 361;
constexpr int albedo_points = 19;
constexpr float most_grazing = 89.5F;  // degrees; a BRDF need not be finite at 90
constexpr int half_vector_rings = 96;
constexpr int half_vector_spokes = 32;
constexpr int query_width = 256;

vec3 direction_at(float degrees) {
    const float angle = glm::radians(glm::clamp(degrees, -most_grazing, most_grazing));
    return {std::sin(angle), 0, std::cos(angle)};
}

// From a grid of its texels, which is near enough for a plot.
Rgba8 mean_texel(const Image8& image) {
    constexpr int steps = 32;
    ivec4 sum(0);
    for (int y = 0; y < steps; ++y) {
        for (int x = 0; x < steps; ++x) sum += ivec4(image.at(x * image.width / steps, y * image.height / steps));
    }
    return {sum / square(steps)};
}

Material flatten_maps(Material material) {
    material.map(Slot::normal) = material.map(Slot::clearcoat_normal) = {};
    for (TextureMap& map : material.maps) {
        if (map) map.image = std::make_shared<const Image8>(ivec2(1), mean_texel(*map.image));
    }
    return material;
}

// Adds a quadrature of f n·l over l. Its half vectors crowd at the normal, so that it finds a lobe of any width.
void add_albedo_queries(vec3 v, std::vector<BrdfQuery>& queries, std::vector<float>& weights) {
    for (int ring = 0; ring < half_vector_rings; ++ring) {
        const float t = (float(ring) + 0.5F) / half_vector_rings;
        const float tilt = 0.5F * pi * t * t * t;
        const float solid_angle =
            std::sin(tilt) * (1.5F * pi * t * t / half_vector_rings) * (2 * pi / half_vector_spokes);
        for (int spoke = 0; spoke < half_vector_spokes; ++spoke) {
            // Each ring is turned a little, or a thin lobe could lie between two spokes all the way out.
            const float turn =
                2 * pi * (float(spoke) + glm::fract(std::numbers::phi_v<float> * float(ring))) / half_vector_spokes;
            const vec3 h(std::sin(tilt) * vec2(std::cos(turn), std::sin(turn)), std::cos(tilt));
            const vec3 l = glm::reflect(-v, h);
            queries.push_back({v, l});
            weights.push_back(glm::max(l.z, 0.0F) * 4 * glm::dot(v, h) * solid_angle);
        }
    }
}

gl::Texture upload_directions(std::span<const BrdfQuery> queries, vec3 BrdfQuery::*member) {
    Image image({query_width, int(queries.size()) / query_width + 1}, {0, 0, 1, 0});
    for (std::size_t i = 0; i < queries.size(); ++i) image.texels[i] = vec4(queries[i].*member, 0);
    return gl::Texture({.size = image.size(), .format = gl::Format::rgba32f, .filter = gl::Filter::nearest},
                       image.texels.data());
}

}  // namespace

struct BrdfPlotter::State {
    Display& display = Display::get();
    gl::Programs programs{generate_shaders()};
    ShadingModels models;
    GpuImages images;
    gl::Texture brdf_table = upload_table(shading_brdf_table, gl::Format::rg16);
};

BrdfPlotter::BrdfPlotter() : state_(std::make_unique<State>()) {}

BrdfPlotter::~BrdfPlotter() = default;

std::vector<BrdfValue> BrdfPlotter::evaluate(const Material& material, const Shading& shading,
                                             std::span<const BrdfQuery> queries) {
    State& s = *state_;
    const Material even = flatten_maps(material);
    const MaterialPlan plan = plan_material(even);
    std::set<ImageStack> stacks;
    for (const MapUnit& unit : plan.units) stacks.insert(unit.stack);
    s.images.update(stacks);
    const gl::Texture views = upload_directions(queries, &BrdfQuery::v);
    const gl::Texture lights = upload_directions(queries, &BrdfQuery::l);
    const gl::Texture results(views.spec());

    Shading per_pixel = shading;
    per_pixel.interpolation = Interpolation::pixel;
    s.models.update({&per_pixel}, s.programs);
    const gl::Program& program = s.models.use(
        s.programs, {"surface/lab/query.frag", "surface/lab/query.vert", plan.program.defines}, per_pixel, even);
    bind_material(program, plan, s.images, 1);
    program.set(uniforms::Camera{.axes = mat3(1)}).set(samplers::brdf_table, s.brdf_table);
    program.set(samplers::view_directions, views).set(samplers::light_directions, lights);
    gl::Target({results}).fill();

    const Image texels = results.read();
    std::vector<BrdfValue> values(queries.size());
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = {vec3(texels.texels[i]), texels.texels[i].w};
    return values;
}

BrdfPlot BrdfPlotter::plot(const Material& material, const Shading& shading, float incidence_degrees) {
    std::vector<BrdfQuery> queries(lobe_points);
    for (int i = 0; i < lobe_points; ++i) {
        queries[i] = {direction_at(180 * float(i) / (lobe_points - 1) - 90), direction_at(-incidence_degrees)};
    }
    std::vector<float> weights(lobe_points);
    for (int i = 0; i < albedo_points; ++i) {
        add_albedo_queries(direction_at(90 * float(i) / (albedo_points - 1)), queries, weights);
    }
    const std::vector<BrdfValue> values = evaluate(material, shading, queries);

    BrdfPlot plot{std::vector<vec3>(lobe_points), std::vector(albedo_points, vec3(0))};
    for (int i = 0; i < lobe_points; ++i) plot.lobe[i] = values[i].f;
    for (int i = lobe_points; i < int(values.size()); ++i) {
        plot.albedo[(i - lobe_points) / (half_vector_rings * half_vector_spokes)] += weights[i] * values[i].f;
    }
    return plot;
}

}  // namespace burnish
