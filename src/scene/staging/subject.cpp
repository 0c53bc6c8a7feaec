#include "scene/staging/subject.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace burnish {
namespace {

// How many times the subject's length a thing must be to count as its surroundings. A diorama's base or a sword's
// blade stays under these.
constexpr float shadow_ratio = 2;
constexpr float floor_ratio = 5;
constexpr float dome_ratio = 5;
constexpr float closed_dome_ratio = 10;  // it hides the subject, unless the camera has room inside
constexpr float spike_ratio = 20;

constexpr float stray_gap = 2;        // in lengths of the subject
constexpr double stray_share = 0.02;  // of the area, or of the points and lines
constexpr float lost_gap = 20;        // framing both would leave two specks
constexpr double lost_share = 0.2;
constexpr int slice_count = 64;
// Of one mesh's further instances. The rest count as their boxes.
constexpr std::size_t most_repeated_facets = 200'000;
constexpr int most_rounds = 4;  // each sees strays some twenty times nearer than the last

float longest_side(const Bounds& bounds) {
    return max_component(bounds.size());
}

// Some facets, summed up.
struct Clump {
    Bounds bounds;
    double area = 0;
    double facets = 0;
    double strokes = 0;  // points and lines, which have no area to be weighed by

    void add(const Clump& other) {
        bounds.add(other.bounds);
        area += other.area;
        facets += other.facets;
        strokes += other.strokes;
    }
};

// An instance's longest facets, or its others: a floor may share a mesh with what stands on it.
struct Piece : Clump {
    const Instance* instance = nullptr;
};

// One pass over what lies in a region.
class Survey {
public:
    std::vector<Piece> pieces;
    std::array<std::array<Clump, slice_count>, 3> slices;  // along each axis, by where a facet starts

    Survey(const Stage& stage, const Bounds& region) : region_(region), length_(longest_side(region)) {
        std::map<const Mesh*, std::size_t> walked;
        for (const Instance& instance : stage.instances) {
            std::array<Clump, 2> halves;
            if (longest_side(instance.bounds) * slice_count < length_ ||
                walked[instance.mesh.get()]++ * facet_count(instance) > most_repeated_facets) {
                add(as_one_clump(instance), halves);
            } else {
                for (std::size_t i = 0, count = facet_count(instance); i < count; ++i)
                    add(clump_of(instance, i), halves);
            }
            for (const Clump& half : halves) {
                if (half.facets > 0) pieces.push_back({half, &instance});
            }
        }
    }

private:
    static Clump clump_of(const Instance& instance, std::size_t index) {
        const Facet facet(instance, index);
        return {facet.bounds(), glm::length(facet.area_vector()), 1,
                double(instance.mesh->topology != Topology::triangles)};
    }

    // A forest's mesh is walked once, and its area scaled for each tree.
    Clump as_one_clump(const Instance& instance) {
        Clump& first = first_instances_[instance.mesh.get()];
        if (longest_side(first.bounds) == 0) {
            first = {};
            for (std::size_t i = 0; i < facet_count(instance); ++i) first.add(clump_of(instance, i));
        }
        const double scale = first.area > 0 ? double(instance.bounds.radius()) / first.bounds.radius() : 0;
        return {instance.bounds, first.area * square(scale), first.facets, first.strokes};
    }

    void add(const Clump& clump, std::array<Clump, 2>& halves) {
        if (!encloses(region_, clump.bounds, 1e-5F * length_)) return;
        halves[3 * longest_side(clump.bounds) > length_ ? 1 : 0].add(clump);
        const ivec3 place((clump.bounds.min - region_.min) / length_ * float(slice_count));
        for (int axis = 0; axis < 3; ++axis) slices[axis][std::clamp(place[axis], 0, slice_count - 1)].add(clump);
    }

    Bounds region_;
    float length_;
    std::map<const Mesh*, Clump> first_instances_;
};

bool is_negligible(const Clump& part, const Clump& rest, double share) {
    return part.area <= share * rest.area && part.strokes <= share * rest.facets;
}

// The shortest run of slices that a wide gap parts from a negligible remainder.
std::optional<Bounds> without_strays(const Survey& survey) {
    std::optional<Bounds> best;
    for (int axis = 0; axis < 3; ++axis) {
        const auto& slices = survey.slices[axis];
        std::array<Clump, slice_count + 1> from;  // each slice with all after it
        for (int i = slice_count; i-- > 0;) (from[i] = from[i + 1]).add(slices[i]);
        Clump before;
        for (int first = 0; first < slice_count; before.add(slices[first++])) {
            if (slices[first].facets == 0) continue;
            Clump kept;
            for (int last = first; last < slice_count; ++last) {
                if (slices[last].facets == 0) continue;
                kept.add(slices[last]);
                Clump strays = before;
                strays.add(from[last + 1]);
                const float length = longest_side(kept.bounds);
                if (strays.facets == 0 || length == 0) continue;
                const float gap = std::min(kept.bounds.min[axis] - before.bounds.max[axis],
                                           from[last + 1].bounds.min[axis] - kept.bounds.max[axis]);
                const bool apart = gap > stray_gap * length &&
                                   is_negligible(strays, kept, gap > lost_gap * length ? lost_share : stray_share);
                if (apart && (!best || length < longest_side(*best))) best = kept.bounds;
            }
        }
    }
    return best;
}

// Level and thin, with the subject standing up from it.
bool lies_under(const Bounds& floor, const Bounds& subject) {
    const vec3 size = floor.size();
    const float height = subject.size().y;
    const vec3 middle = subject.center();
    const bool covers =
        floor.min.x < middle.x && middle.x < floor.max.x && floor.min.z < middle.z && middle.z < floor.max.z;
    return covers && size.y <= 0.02F * std::min(size.x, size.z) && height > 0.1F * longest_side(subject) &&
           floor.max.y < subject.min.y + 0.25F * height;
}

// All around the subject and well clear of it, and either facing it or shining by itself.
bool is_dome(const Piece& piece, const Material& material, const Bounds& subject) {
    const float ratio = longest_side(piece.bounds) / longest_side(subject);
    if (ratio < dome_ratio || !encloses(piece.bounds, subject, 0.25F * longest_side(subject))) return false;
    const Instance& instance = *piece.instance;
    double volume = 0;
    for (std::size_t i = 0; i < instance.mesh->triangle_count(); ++i) {
        const Facet facet(instance, i);
        const vec3 away = facet.corners[0] - subject.center();
        if (glm::length(away) < 0.2F * longest_side(piece.bounds)) return false;
        volume += glm::dot(facet.area_vector(), dvec3(away));
    }
    const bool faces_in = volume * glm::determinant(glm::dmat3(instance.transform)) < 0;
    const bool shines = material.unlit || material.emission != vec3(0);
    return (faces_in && !material.double_sided) ||
           ((faces_in || (shines && material.double_sided)) && ratio >= closed_dome_ratio);
}

// What the piece is to the subject, or nothing if it is a part of it.
const char* surrounding_kind(const Stage& stage, const Piece& piece, const Clump& subject) {
    const Material& material = stage.materials[piece.instance->material];
    const float length = longest_side(piece.bounds);
    const float ratio = length / longest_side(subject.bounds);
    if (lies_under(piece.bounds, subject.bounds)) {
        if (material.alpha_mode == AlphaMode::blend && ratio >= shadow_ratio) return "a shadow plane";
        if (ratio >= floor_ratio) return "a wide floor";
    }
    if (is_dome(piece, material, subject.bounds)) return "a sky dome";
    const bool spike = ratio >= spike_ratio && piece.area < stray_share * square(double(length)) &&
                       piece.facets <= stray_share * subject.facets;
    return spike ? "stray geometry" : nullptr;
}

// Takes off as many of the longest pieces as are all surroundings to the rest.
std::optional<FoundSubject> without_surroundings(const Stage& stage, std::vector<Piece> pieces) {
    constexpr std::size_t most_pieces = 8;
    std::ranges::stable_sort(pieces, std::greater(), [](const Piece& piece) { return longest_side(piece.bounds); });
    Clump rest;
    while (pieces.size() > 1) {
        rest.add(pieces.back());
        pieces.pop_back();
        if (pieces.size() > most_pieces || longest_side(rest.bounds) == 0) continue;
        FoundSubject found{rest.bounds};
        for (const Piece& piece : pieces) {
            const char* kind = surrounding_kind(stage, piece, rest);
            if (kind == nullptr) break;
            found.left_out.emplace_back(kind);
        }
        if (found.left_out.size() == pieces.size()) return found;
    }
    return std::nullopt;
}

}  // namespace

Facet::Facet(const Instance& instance, std::size_t index) {
    const Mesh& mesh = *instance.mesh;
    const std::size_t count = corner_count(mesh.topology);
    for (std::size_t i = 0; i < 3; ++i) {
        corners[i] =
            transform_point(instance.transform, mesh.positions[mesh.indices[index * count + std::min(i, count - 1)]]);
    }
}

Bounds Facet::bounds() const {
    return {glm::min(corners[0], glm::min(corners[1], corners[2])),
            glm::max(corners[0], glm::max(corners[1], corners[2]))};
}

dvec3 Facet::area_vector() const {
    return 0.5 * glm::cross(dvec3(corners[1] - corners[0]), dvec3(corners[2] - corners[0]));
}

FoundSubject find_subject(const Stage& stage) {
    FoundSubject subject{stage.whole};
    for (int round = 0; round < most_rounds && longest_side(subject.bounds) > 0; ++round) {
        Survey survey(stage, subject.bounds);
        // Surroundings first, as beside a sky the subject itself is negligible.
        std::optional<FoundSubject> less = without_surroundings(stage, std::move(survey.pieces));
        if (!less) {
            const std::optional<Bounds> kept = without_strays(survey);
            if (!kept) break;
            less = {*kept, {"stray geometry"}};
        }
        subject.bounds = less->bounds;
        for (const std::string& kind : less->left_out) {
            if (std::ranges::count(subject.left_out, kind) == 0) subject.left_out.push_back(kind);
        }
    }
    return subject;
}

}  // namespace burnish
