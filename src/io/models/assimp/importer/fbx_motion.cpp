// Where FBX's nodes stand, at rest and through each take.
#include <algorithm>
#include <array>
#include <cmath>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <set>

#include "core/text.hpp"
#include "io/models/assimp/importer/channels.hpp"
#include "io/models/assimp/importer/fbx_file.hpp"
#include "io/models/geometry.hpp"
#include "io/models/guesses.hpp"

namespace burnish::fbx {
namespace {

using assimp::Curve;
using Target = Channel::Target;

enum Term {
    translation,
    rotation,
    scaling,
    rotation_offset,
    rotation_pivot,
    pre_rotation,
    post_rotation,
    scaling_offset,
    scaling_pivot
};
constexpr std::array<std::string_view, 9> term_names = {"Lcl Translation", "Lcl Rotation",  "Lcl Scaling",
                                                        "RotationOffset",  "RotationPivot", "PreRotation",
                                                        "PostRotation",    "ScalingOffset", "ScalingPivot"};

// How a parent's scale reaches a node: along the node's own axes, as in any product of matrices, or not at all.
enum class Inheritance { by_axis, whole, compensated };

// `order` counts XYZ, XZY, YZX, YXZ, ZXY and ZYX, the first of which turns first.
glm::dmat3 euler_rotation(dvec3 degrees, int order = 0) {
    constexpr ivec3 orders[] = {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {2, 1, 0}};
    glm::dquat turn(1, 0, 0, 0);
    for (int i = 0; i < 3; ++i) {
        const int axis = orders[order][i];
        if (degrees[axis] != 0) turn = glm::angleAxis(glm::radians(degrees[axis]), glm::dmat3(1)[axis]) * turn;
    }
    return glm::mat3_cast(turn);
}

// It moves a node's mesh, camera or light, and not its children.
dmat4 geometric_transform(const Object& model) {
    dmat4 matrix = euler_rotation(model.vector("GeometricRotation", dvec3(0)));
    matrix[3] = dvec4(model.vector("GeometricTranslation", dvec3(0)), 1);
    matrix = glm::scale(matrix, model.vector("GeometricScaling", dvec3(1)));
    for (int i = 0; i < 3; ++i) {
        constexpr double flat = 1e-6;  // so that it can be undone for the children
        if (dvec3(matrix[i]) == dvec3(0)) matrix[i][i] = flat;
    }
    return matrix;
}

// All that places one node. Ours includes its geometric transform, and so undoes its parent's.
struct Placement {
    std::array<dvec3, term_names.size()> terms{};
    std::array<std::array<const Curve*, 3>, term_names.size()> curves{};
    int order = 0;
    Inheritance inheritance = Inheritance::whole;
    dmat4 geometric{1};
    dmat4 from_geometric{1};
    dvec3 inherited{1};  // as of the last at(): the scale that it took along its own axes, and that times its own
    dvec3 scale{1};

    explicit Placement(const Object& model)
        : geometric(geometric_transform(model)), from_geometric(glm::inverse(geometric)) {
        for (std::size_t i = 0; i < terms.size(); ++i)
            terms[i] = model.vector(term_names[i], dvec3(i == scaling ? 1 : 0));
        if (model.number("RotationActive", 1) == 0)
            terms[pre_rotation] = terms[post_rotation] = dvec3(0);
        else if (const double stated = model.number("RotationOrder", 0); stated > 0 && stated < 6)
            order = int(stated);
        inheritance = Inheritance(int(std::clamp(model.number("InheritType", 1), 0.0, 2.0)));
    }

    bool is_rescaled() const {
        for (int axis = 0; axis < 3; ++axis) {
            const auto differs = [&](const auto& key) { return key.second != float(terms[scaling][axis]); };
            if (curves[scaling][axis] && std::ranges::any_of(*curves[scaling][axis], differs)) return true;
        }
        return false;
    }

    Transform at(float time, const Placement& parent) {
        auto now = terms;
        for (std::size_t i = 0; i < now.size(); ++i) {
            for (int axis = 0; axis < 3; ++axis) {
                if (curves[i][axis]) now[i][axis] = assimp::value_at(*curves[i][axis], time);
            }
        }
        const glm::dmat3 turn = euler_rotation(now[pre_rotation]) * euler_rotation(now[rotation], order) *
                                glm::transpose(euler_rotation(now[post_rotation]));
        const dvec3 scaled_origin = now[scaling_offset] + now[scaling_pivot] * (1.0 - now[scaling]);
        const dvec3 origin = now[translation] + now[rotation_offset] + now[rotation_pivot] +
                             turn * (scaled_origin - now[rotation_pivot]);

        inherited = inheritance == Inheritance::by_axis       ? parent.scale
                    : inheritance == Inheritance::compensated ? parent.inherited
                                                              : dvec3(1);
        scale = inherited * now[scaling];
        dmat4 matrix = glm::translate(parent.from_geometric, origin);
        if (inheritance != Inheritance::whole) {
            matrix = glm::scale(matrix, 1.0 / glm::mix(parent.scale, dvec3(1), glm::equal(parent.scale, dvec3(0))));
        }
        matrix = glm::scale(matrix * dmat4(turn), scale) * geometric;
        return std::isfinite(float(glm::length(matrix * dvec4(1)))) ? decompose_matrix(matrix) : Transform();
    }
};

std::vector<Placement> placements_of(const std::vector<const Object*>& models) {
    std::vector<Placement> placements;
    placements.reserve(models.size());
    for (const Object* model : models) placements.emplace_back(*model);
    return placements;
}

bool varies(const Curve* curve) {
    return curve && std::ranges::any_of(*curve, [&](const auto& key) { return key.second != curve->begin()->second; });
}

// The curves of one take, in seconds from its start.
class Take {
public:
    Take(const Object& stack, double ticks_per_second, Imported& imported)
        : imported_(imported), ticks_per_second_(ticks_per_second), start_(stack.number("LocalStart", 0)) {
        const double stop = stack.number("LocalStop", 0);
        std::vector<Object*> nodes;
        for (const Object* layer : stack.sources_of("AnimationLayer")) {
            const std::vector<Object*> more = layer->sources_of("AnimationCurveNode");
            if (layer->number("Mute", 0) == 0) nodes.insert(nodes.end(), more.begin(), more.end());
        }
        clip = {decode_text(stack.name), 0, stop > start_ ? seconds(stop) : infinity};
        if (stop <= start_) start_ = first_key(nodes);
        for (const Object* node : nodes) read_node(*node);
    }

    // Of each number of a property, or null. Those that nobody asks for are named by warn_of_unused().
    std::array<const Curve*, 3> use(const Object* object, std::string_view property) {
        const auto found = tracks_.find({object, std::string(property)});
        std::array<const Curve*, 3> curves{};
        if (found == tracks_.end()) return curves;
        found->second.used = true;
        for (int i = 0; i < 3; ++i) curves[i] = found->second.curves[i].empty() ? nullptr : &found->second.curves[i];
        return curves;
    }

    void warn_of_unused() const {
        std::set<std::string> properties;
        for (const auto& [key, track] : tracks_) {
            const Record* property = key.first->property(key.second);
            const bool is_users = property && property->at(3).bytes.find('U') != std::string::npos;
            if (!track.used && !is_users &&
                std::ranges::any_of(track.curves, [](const Curve& curve) { return varies(&curve); }))
                properties.insert(decode_text(key.second));
        }
        for (const std::string& property : properties)
            imported_.warn(fmt::format("the animation of '{}' is left out", property));
    }

    assimp::Clip clip;

private:
    struct Track {
        std::array<Curve, 3> curves;
        bool used = false;
    };

    float seconds(double ticks) const { return float((ticks - start_) / ticks_per_second_); }

    static double first_key(const std::vector<Object*>& nodes) {
        double first = infinity;
        for (const Object* node : nodes) {
            for (const Object* curve : node->sources_of("AnimationCurve")) {
                for (const double time : (*curve->record)["KeyTime"].at(0).numbers()) first = std::min(first, time);
            }
        }
        return first;
    }

    void read_node(const Object& node) {
        if (node.sources_of("AnimationCurve").empty()) return;
        Track track;
        constexpr std::array<std::string_view, 3> numbers = {"d|X", "d|Y", "d|Z"};
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            if (node.property(numbers[i])) track.curves[i] = {{0.0F, float(node.number(numbers[i], 0))}};
        }
        for (const Link& link : node.sources) {
            const auto axis = std::ranges::find(numbers, link.property) - numbers.begin();
            Curve curve = read_curve(*link.object->record);
            if (!curve.empty()) track.curves[axis % 3] = std::move(curve);
        }
        for (const Link& link : node.targets) {
            if (!link.property.empty() && !tracks_.try_emplace({link.object, link.property}, track).second)
                imported_.warn("animation layers are left out but for the first; export them baked");
        }
    }

    // Each of the flags holds for as many keys as its count says, and tells the way to the next key.
    Curve read_curve(const Record& record) {
        constexpr std::int64_t stepped = 0x2;
        constexpr std::int64_t cubic = 0x8;
        constexpr std::int64_t steps_at_once = 0x100;
        constexpr float longest_unseen_gap = 0.25F;
        const auto array = [&](const char* name) { return record[name].at(0).numbers(); };
        const std::vector<double> times = array("KeyTime");
        const std::vector<double> values = array("KeyValueFloat");
        const std::vector<double> flags = array("KeyAttrFlags");
        std::vector<double> counts = array("KeyAttrRefCount");
        Curve curve;
        std::int64_t way = 0;
        for (std::size_t i = 0, run = 0; i < std::min(times.size(), values.size()); ++i) {
            const float time = seconds(times[i]);
            const auto value = float(values[i]);
            if (!std::isfinite(time + value)) continue;
            const auto [last_time, last_value] = curve.empty() ? Curve::value_type(time, value) : *curve.rbegin();
            if ((way & stepped) != 0 && (way & steps_at_once) != 0)
                curve[std::nextafter(last_time, time)] = value;
            else if ((way & stepped) != 0)
                curve[std::nextafter(time, last_time)] = last_value;
            else if ((way & cubic) != 0 && time - last_time > longest_unseen_gap && value != last_value)
                imported_.warn(
                    "animation is played in straight lines between its keys; export it baked to keep its curves");
            curve[time] = value;
            while (run < counts.size() && counts[run]-- < 1) ++run;
            way = run < flags.size() && std::abs(flags[run]) < UINT32_MAX ? std::int64_t(flags[run]) : 0;
        }
        return curve;
    }

    Imported& imported_;
    double ticks_per_second_;
    double start_;
    std::map<std::pair<const Object*, std::string>, Track> tracks_;
};

// Those of the keys. Euler angles and pivots move a node along arcs, which need more between them.
std::set<float> baking_times(const Placement& placement, const assimp::Clip& clip) {
    constexpr float keys_per_second = 30;
    constexpr float most_between = 256;
    std::set<float> times;
    for (std::size_t term = 0; term < term_names.size(); ++term) {
        for (const Curve* curve : placement.curves[term]) {
            if (!curve) continue;
            const bool arcs = term != translation && varies(curve);
            for (float last = infinity; const auto& key : *curve) {
                const float time = std::clamp(key.first, clip.start, clip.end);
                const int steps = arcs ? int(std::clamp((time - last) * keys_per_second, 0.0F, most_between)) : 0;
                for (int i = 1; i < steps; ++i) times.insert(std::lerp(last, time, float(i) / float(steps)));
                times.insert(last = time);
            }
        }
    }
    return times;
}

// A node follows the scale of those above it, unless it inherits the whole of their transform.
Transform transform_at(int node, float time, std::vector<Placement>& placements, const std::vector<int>& scaled_by,
                       const std::vector<Node>& nodes) {
    if (scaled_by[node] >= 0) transform_at(scaled_by[node], time, placements, scaled_by, nodes);
    return placements[node].at(time, placements[nodes[node].parent]);
}

void add_transform_channels(Take& take, const std::vector<const Object*>& models, const std::vector<Node>& nodes,
                            Animation& animation) {
    std::vector<Placement> placements = placements_of(models);
    std::vector<int> scaled_by(nodes.size(), -1);  // the parent, where its scale changes and counts
    for (int node = 1; node < int(models.size()); ++node) {
        Placement& placement = placements[node];
        for (std::size_t term = 0; term < term_names.size(); ++term)
            placement.curves[term] = take.use(models[node], term_names[term]);
        const int parent = nodes[node].parent;
        const bool parent_scales = scaled_by[parent] >= 0 || placements[parent].is_rescaled();
        if (placement.inheritance != Inheritance::whole && parent_scales) scaled_by[node] = parent;

        std::set<float> times;
        for (int link = node; link >= 0; link = scaled_by[link]) times.merge(baking_times(placements[link], take.clip));
        std::array channels = {assimp::empty_channel(Target::translation), assimp::empty_channel(Target::rotation),
                               assimp::empty_channel(Target::scale), assimp::empty_channel(Target::shear)};
        bool sheared = nodes[node].transform.shear != vec3(0);
        if (times.empty()) placement.at(0, placements[parent]);  // for its children
        for (const float time : times) {
            const Transform transform = transform_at(node, time, placements, scaled_by, nodes);
            assimp::add_key(channels[0], time, vec3(transform.translation));
            assimp::add_key(channels[1], time, transform.rotation);
            assimp::add_key(channels[2], time, transform.scale);
            assimp::add_key(channels[3], time, transform.shear);
            sheared = sheared || transform.shear != vec3(0);
        }
        for (Channel& channel : channels) {
            if (sheared || channel.target != Target::shear) assimp::add_channel(animation, node, std::move(channel));
        }
    }
}

void add_other_channels(Take& take, int node, const Object* model, const std::vector<const Object*>& shapes,
                        const Node& at_rest, Animation& animation) {
    std::map<unsigned, Curve> weights;
    for (unsigned i = 0; i < shapes.size(); ++i) {
        const Curve* percents = take.use(shapes[i], "DeformPercent")[0];
        if (!percents) continue;
        for (const auto& [time, percent] : *percents) weights[i][time] = percent / 100;
    }
    assimp::add_channel(animation, node,
                        cut_to_clip(assimp::weights_channel(weights, at_rest.morph_weights), take.clip));
    const Curve* shown = take.use(model, "Visibility")[0];
    if (!shown || (!varies(shown) && shown->begin()->second != 0)) return;
    Channel channel = assimp::weights_channel({{0, *shown}}, {1});
    channel.target = Target::visibility;
    channel.curve = Channel::Curve::step;
    assimp::add_channel(animation, node, cut_to_clip(channel, take.clip));
}

bool is_hidden_model(const Object& model) {
    const auto is_hidden_layer = [](const Link& link) {
        return link.object->subclass() == "DisplayLayer" && link.object->number("Show", 1) == 0;
    };
    return model.number("Visibility", 1) == 0 || model.number("Show", 1) == 0 ||
           std::ranges::any_of(model.targets, is_hidden_layer);
}

}  // namespace

void place_nodes(const std::vector<const Object*>& models, Imported& imported) {
    std::vector<Placement> placements = placements_of(models);
    std::set<int> groups_begun;
    for (std::size_t i = 1; i < models.size(); ++i) {
        Node& node = imported.nodes[i];
        node.transform = placements[i].at(0, placements[node.parent]);
        node.visible = !is_hidden_model(*models[i]);
        const Object& parent = *models[node.parent];
        const bool is_level = parent.subclass() == "LodGroup" ||
                              std::ranges::count(parent.sources_of("NodeAttribute"), "LodGroup", &Object::subclass) > 0;
        if (is_level && node.visible && !groups_begun.insert(node.parent).second) node.stand_in = coarser_level;
    }
}

dmat4 inverse_bind(const Object& model, const Object& bone) {
    dmat4 to_bone(1);
    for (const Object* geometry : model.sources_of("Geometry")) {
        for (const Object* skin : geometry->sources_of("Deformer")) {
            for (const Object* cluster : skin->sources_of("Deformer")) {
                if (std::ranges::count(cluster->sources, &bone, &Link::object) == 0) continue;
                const std::vector<double> numbers = (*cluster->record)["Transform"].at(0).numbers();
                for (int i = 0; i < 16 && numbers.size() == 16; ++i) to_bone[i / 4][i % 4] = numbers[i];
            }
        }
    }
    return glm::inverse(geometric_transform(bone)) * to_bone * geometric_transform(model);
}

void import_takes(const File& file, const std::vector<const Object*>& models,
                  const std::vector<std::vector<const Object*>>& shapes, Imported& imported) {
    constexpr int old_clock = 127;  // FBX 2019.5 brought another
    const Record& clock = file.root()["FBXHeaderExtension"]["OtherFlags"]["TCDefinition"];
    const double ticks_per_second = clock.values.empty() || clock.at(0).whole() == old_clock ? 46186158000 : 141120000;
    for (const Object* stack : file.objects()) {
        if (stack->kind() != "AnimationStack") continue;
        Take take(*stack, ticks_per_second, imported);
        Animation animation{.name = take.clip.name};
        add_transform_channels(take, models, imported.nodes, animation);
        for (int node = 1; node < int(models.size()); ++node)
            add_other_channels(take, node, models[node], shapes[node], imported.nodes[node], animation);
        take.warn_of_unused();
        imported.animations.push_back(std::move(animation));
    }
}

}  // namespace burnish::fbx
