#include "trace/lights/light_tree.hpp"

#include <algorithm>
#include <numeric>

#include "trace/geometry/surface.hpp"

namespace burnish {
namespace {

// Angles from 0 to π are held as their cosine and sine.
vec2 angle_of(float cosine) {
    return {cosine, std::sqrt(glm::max(1 - square(cosine), 0.0F))};
}

// Or 0, if that is more.
vec2 angle_less(vec2 a, vec2 b) {
    return a.x >= b.x ? vec2(1, 0) : vec2(a.x * b.x + a.y * b.y, a.y * b.x - a.x * b.y);
}

}  // namespace

void LightBounds::add(const LightBounds& other) {
    if (box.empty()) {
        *this = other;
        return;
    }
    const vec3 mean = direction_or(axis + other.axis, axis);
    const auto reach = [&](const LightBounds& cone) {
        return cone.spread + std::acos(glm::clamp(glm::dot(mean, cone.axis), -1.0F, 1.0F));
    };
    spread = glm::min(glm::max(reach(*this), reach(other)), pi);
    axis = mean;
    box.add(other.box);
    intensity += other.intensity;
    fade = glm::max(fade, other.fade);
    range = glm::max(range, other.range);
}

float LightTree::Node::importance(const LitPoint& point) const {
    // Bumps and vertex normals let in light from under the horizon.
    constexpr float least_cosine = 0.02F;
    const vec3 way = point.position - center;
    const float squared = glm::dot(way, way);
    // A point among the sources is nearer to some than their radius says.
    if (squared <= square(radius)) return intensity / glm::max(0.5F * (squared + square(radius)), 1e-20F);
    const float distance = std::sqrt(squared);
    if (distance - radius > range) return 0;
    const float inverse = 1 / distance;
    const vec2 subtended(std::sqrt(squared - square(radius)) * inverse, radius * inverse);
    float cosines = 1;
    if (spread.x > -1) {
        cosines = angle_less(angle_less(angle_of(glm::dot(axis, way) * inverse), spread), subtended).x;
        if (cosines < cos_fade) return 0;
    }
    if (point.normal != vec3(0))
        cosines *= glm::max(angle_less(angle_of(-glm::dot(point.normal, way) * inverse), subtended).x, least_cosine);
    return intensity * glm::max(cosines, 0.0F) * square(inverse);
}

LightTree::LightTree(const std::vector<LightBounds>& sources) : leaves_(sources.size()) {
    if (sources.empty()) return;
    std::vector<std::uint32_t> order(sources.size());
    std::iota(order.begin(), order.end(), 0U);
    nodes_.resize(1);
    build(0, sources, order);
}

LightBounds LightTree::build(std::uint32_t node, const std::vector<LightBounds>& sources,
                             std::span<std::uint32_t> order) {
    LightBounds all = sources[order.front()];
    std::uint32_t children = 0;
    if (order.size() == 1) {
        leaves_[order.front()] = node;
    } else {
        Bounds centers;
        for (const std::uint32_t i : order) centers.add(sources[i].box.center());
        const vec3 size = centers.size();
        const int axis = size.x == max_component(size) ? 0 : size.y >= size.z ? 1 : 2;
        const auto place = [&](std::uint32_t i) { return sources[i].box.center()[axis]; };
        std::ranges::stable_sort(order, {}, place);
        // Cut in the middle of the space, which parts far groups, but never so unevenly that the tree grows deep.
        const auto below =
            std::size_t(std::ranges::lower_bound(order, centers.center()[axis], {}, place) - order.begin());
        const std::size_t least = order.size() / 8 + 1;
        const std::size_t cut = std::clamp(below, least, order.size() - least);
        children = std::uint32_t(nodes_.size());
        nodes_.resize(children + 2, {.parent = node});
        all = build(children, sources, order.first(cut));
        all.add(build(children + 1, sources, order.subspan(cut)));
    }
    nodes_[node] = {.center = all.box.center(),
                    .radius = all.box.radius(),
                    .axis = all.axis,
                    .intensity = all.intensity,
                    .spread = angle_of(std::cos(all.spread)),
                    .cos_fade = std::cos(all.fade),
                    .range = all.range,
                    .children = children,
                    .source = order.front(),
                    .parent = nodes_[node].parent};
    return all;
}

vec2 LightTree::shares(const Node& node, const LitPoint& point) const {
    const vec2 both(nodes_[node.children].importance(point), nodes_[node.children + 1].importance(point));
    const float sum = both.x + both.y;
    return sum > 0 && sum < infinity ? both / sum : vec2(sum > 0 ? 0.5F : 0);
}

LightTree::Choice LightTree::pick(const LitPoint& point, float u) const {
    if (nodes_.empty()) return {};
    float chance = 1;
    const Node* node = nodes_.data();
    while (node->children != 0) {
        const vec2 share = shares(*node, point);
        if (share == vec2(0)) return {};
        const int side = int(u >= share.x && share.y > 0);
        u = glm::min((u - float(side) * share.x) / share[side], 0.9999999F);
        chance *= share[side];
        node = &nodes_[node->children + side];
    }
    return {node->source, chance, u};
}

float LightTree::chance(const LitPoint& point, std::uint32_t source) const {
    float chance = 1;
    for (std::uint32_t node = leaves_[source]; node != 0; node = nodes_[node].parent) {
        const Node& parent = nodes_[nodes_[node].parent];
        chance *= shares(parent, point)[int(node - parent.children)];
    }
    return chance;
}

}  // namespace burnish
