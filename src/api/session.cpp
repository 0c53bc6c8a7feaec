#include <algorithm>
#include <burnish/burnish.hpp>
#include <optional>
#include <tuple>

#include "api/calls.hpp"
#include "api/from_memory.hpp"
#include "content/looks.hpp"
#include "content/materials.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "gl/display.hpp"
#include "io/sources/typed_path.hpp"
#include "workspace/bake/bake.hpp"
#include "workspace/jobs/job.hpp"

namespace burnish {
namespace {

// Stands in the settings for set_panorama()'s image, so that any option that names another replaces it.
constexpr std::string_view panorama_in_memory = "(a panorama in memory)";

template <class Texel>
auto to_bitmap(const Pixels<Texel>& image) {
    const auto* first = &image.texels.front().r;
    return Bitmap<typename Texel::value_type>{image.width, image.height, {first, first + 4 * image.texels.size()}};
}

Matrix4 to_rows(const dmat4& matrix) {
    Matrix4 rows{};
    for (int i = 0; i < 16; ++i) rows[i] = matrix[i % 4][i / 4];
    return rows;
}

CameraData to_camera_data(const Shot& shot) {
    const PlacedCamera camera = camera_of(shot);
    return {to_rows(camera.to_world), camera.fov, camera.half_height};
}

PassImages to_pass_images(const Pixels<PassTexel>& passes, IdNames names) {
    PassImages images{.width = passes.width,
                      .height = passes.height,
                      .object_names = std::move(names.objects),
                      .material_names = std::move(names.materials)};
    for (const PassTexel& texel : passes.texels) {
        images.depth.push_back(texel.depth);
        images.object_id.push_back(texel.object_id);
        images.material_id.push_back(texel.material_id);
        for (int c = 0; c < 3; ++c) {
            images.normal.push_back(texel.normal[c]);
            images.position.push_back(texel.position[c]);
            images.albedo.push_back(texel.albedo[c]);
        }
    }
    return images;
}

}  // namespace

std::vector<std::string> list_devices() {
    static std::vector<std::string> names;  // for the library's thread alone. They cannot be asked for once it draws
    std::vector<std::string> result;
    Calls({}).run([&] { result = names = names.empty() ? Display::list_devices() : names; });
    return result;
}

void choose_device(int number) {
    Calls({}).run([&] { Display::choose_device(number); });
}

struct Session::State {
    // What load() replaces.
    struct Contents {
        Project project;
        Request asked;
        std::vector<Assignment> waiting;  // options that came before any scene
        std::shared_ptr<const Environment> panorama;
        std::optional<PlacedCamera> camera;  // the settings know it by the index after the scene's own
        bool has_maps_from_memory = false;
        int last_light_id = 0;

        bool uses_panorama() const { return project.settings.environment.name == panorama_in_memory; }
        bool uses_camera() const {
            return camera && project.settings.camera.index == std::ssize(project.scene.cameras);
        }
    };

    explicit State(const SessionOptions& options)
        : calls(options.on_warning),
          workspace(std::make_unique<Workspace>(LoadContext{calls.monitor(), options.confine})) {}

    template <class Work>
    auto call(const Work& work) {
        decltype(work(*this)) result{};
        perform([&](State& state) { result = work(state); });
        return result;
    }

    void perform(const std::function<void(State&)>& work) {
        calls.run([&] {
            calls.stop_if_cancelled();
            work(*this);
        });
    }

    Project& loaded() {
        if (!contents.project.loaded) fail("nothing is loaded: call load() first");
        return contents.project;
    }

    Project& loaded_or_empty() {
        if (!contents.project.loaded) contents = empty_contents();
        return contents.project;
    }

    // With the options that are waiting for a scene.
    Contents empty_contents() const {
        Contents empty{load_inputs({})};
        for (const Assignment& option : contents.waiting) add_option(empty.project, empty.asked, option);
        return empty;
    }

    Node& node(int object) {
        std::vector<Node>& nodes = loaded().scene.nodes;
        if (object < 1 || object > std::ssize(nodes)) {
            fail_usage("there is no object {}: the scene has {}, numbered from 1", object, nodes.size());
        }
        return nodes[object - 1];
    }

    std::vector<Light>& lights() {
        for (Light& light : loaded().scene.lights) {
            if (light.id == 0) light.id = ++contents.last_light_id;
        }
        return loaded().scene.lights;
    }

    std::vector<Light>::iterator light(int id) {
        const auto found = std::ranges::find(lights(), id, &Light::id);
        if (found == loaded().scene.lights.end()) fail_usage("there is no light {}", id);
        return found;
    }

    void place_camera(const PlacedCamera& camera) {
        contents.camera = camera;
        contents.project.settings.camera.index = int(contents.project.scene.cameras.size());
    }

    Shot shot() {
        Project project = loaded();
        if (contents.camera && contents.uses_camera()) {
            add_camera(project, *contents.camera);
            project.settings.camera.shift = contents.camera->shift;
            project.settings.camera.pixel_aspect = contents.camera->pixel_aspect;
            fix_lights(project.settings.lighting, project.settings.camera.orbit.x);  // as for --views
        }
        ShotParts given;
        if (contents.uses_panorama()) given.environment = contents.panorama;
        return workspace->compose(project, given);
    }

    // One that was placed needs no shot, whose exposure may have to be metered.
    PlacedCamera camera() {
        if (!contents.camera || !contents.uses_camera()) return camera_of(shot());
        PlacedCamera placed = *contents.camera;
        placed.size = {loaded().settings.picture.width, loaded().settings.picture.height};
        return placed;
    }

    Calls calls;
    std::unique_ptr<Workspace> workspace;
    Contents contents;
};

Session::Session(const SessionOptions& options) : state_(std::make_unique<State>(options)) {}

Session::Session(Session&&) noexcept = default;

Session& Session::operator=(Session&& other) noexcept {
    Session taken(std::move(other));
    state_.swap(taken.state_);
    return *this;
}

Session::~Session() {
    if (!state_) return;
    try {
        if (!lost_library_thread()) {
            state_->calls.set_progress_handler({});
            state_->calls.run([this] { state_->workspace.reset(); });  // where its OpenGL objects live
            return;
        }
    } catch (...) {
    }
    std::ignore = state_.release();  // a leak is better than OpenGL calls on this thread
}

void Session::load(const std::string& input) {
    state_->perform([&](State& state) {
        const Request request{{typed_input_name(input)}, state.contents.waiting};
        state.contents = {state.workspace->load(request), request};
    });
}

void Session::set(const std::string& option, const std::string& value) {
    state_->perform([&](State& state) {
        const bool has_scene = state.contents.project.loaded != nullptr;
        State::Contents changed = has_scene ? state.contents : state.empty_contents();
        const Settings& settings = changed.project.settings;
        const EnvironmentSettings before = settings.environment;
        add_option(changed.project, changed.asked, {option, value}, state.workspace->context());
        const std::string& name = changed.asked.options.back().name;
        if (!has_scene && name == "material") fail("material needs a mesh to go on");
        if (changed.camera && name == "shift") changed.camera->shift = settings.camera.shift;
        if (changed.camera && name == "pixel_aspect") changed.camera->pixel_aspect = settings.camera.pixel_aspect;
        if (settings.environment != before && !changed.uses_panorama())
            state.workspace->environment(settings.environment);
        state.calls.stop_if_cancelled();
        warn_of_idle_options(settings.camera, {{option, value}}, state.calls.monitor());
        if (!has_scene) return state.contents.waiting.push_back({option, value});
        state.contents = std::move(changed);
    });
}

int Session::add_model(const std::string& input, const Matrix4& transform) {
    return state_->call([&](State& state) {
        const Transform place = transform_from(transform);
        const std::string name = typed_input_name(input);
        const Scene model = load_geometry(name, state.workspace->context());
        state.calls.stop_if_cancelled();
        Project& project = state.loaded_or_empty();
        const bool uses_camera = state.contents.uses_camera();
        const int node = add_input(project, name, model);
        project.scene.nodes[node].transform = place;
        // The placed camera's index follows the scene's own, which may now be more.
        if (uses_camera) project.settings.camera.index = int(project.scene.cameras.size());
        return node + 1;
    });
}

int Session::add_mesh(const std::string& name, const MeshData& mesh, const MaterialData& material) {
    return state_->call([&](State& state) {
        const auto made = std::make_shared<const Mesh>(mesh_from(mesh));
        const Material worn = material_from(material, state.workspace->context());
        const int node = add_object(state.loaded_or_empty().scene, name, made, worn);
        state.contents.has_maps_from_memory |= !material.maps.empty();
        return node + 1;
    });
}

void Session::add_light(const Properties& light) {
    state_->perform([&](State& state) {
        const Light made = light_from(light);
        state.loaded_or_empty().scene.lights.push_back(made);
    });
}

std::vector<LightInfo> Session::lights() const {
    return state_->call([](State& state) {
        std::vector<LightInfo> lights;
        for (const Light& light : state.lights()) {
            Properties& values = lights.emplace_back(LightInfo{light.id, light.name}).values;
            for (const Field<Light>& field : light_fields()) values[field.name] = format_value(field, field.get(light));
        }
        return lights;
    });
}

void Session::set_light(int light, const Properties& values) {
    state_->perform([&](State& state) {
        Light& chosen = *state.light(light);
        chosen = changed_light(chosen, values);
    });
}

void Session::remove_light(int light) {
    state_->perform([&](State& state) { state.lights().erase(state.light(light)); });
}

void Session::set_panorama(const Bitmap<float>& radiance) {
    state_->perform([&](State& state) {
        state.contents.panorama = std::make_shared<const Environment>(environment_from(radiance));
        use_environment(state.loaded_or_empty().settings, std::string(panorama_in_memory));
    });
}

std::vector<ObjectInfo> Session::objects() const {
    return state_->call([](State& state) {
        std::vector<ObjectInfo> objects;
        const std::vector<bool> removed = mark_removed(state.loaded().scene);
        for (int i = 0; i < std::ssize(removed); ++i) {
            const Node& node = state.loaded().scene.nodes[i];
            if (!removed[i])
                objects.push_back(
                    {i + 1, node.parent + 1, node.name, node.visible, to_rows(to_matrix(node.transform))});
        }
        return objects;
    });
}

std::map<int, BoundingBox> Session::bounds() const {
    return state_->call([](State& state) {
        const Scene& scene = state.loaded().scene;
        PoseSettings pose = state.loaded().settings.pose;
        pose.variant.clear();  // it moves nothing, and may be meant for a model that is yet to be added
        const Stage stage = stage_scene(scene, pose);
        std::vector<Bounds> by_id(scene.nodes.size() + 1);
        for (const Instance& instance : stage.instances) {
            if (instance.node >= 0) by_id[instance.node + 1].add(instance.bounds);
        }
        std::map<int, BoundingBox> boxes;
        for (int id = int(scene.nodes.size()); id >= 0; --id) {
            if (by_id[id].empty()) continue;
            if (id > 0) by_id[scene.nodes[id - 1].parent + 1].add(by_id[id]);
            const dvec3 low = stage.origin + dvec3(by_id[id].min);
            const dvec3 high = stage.origin + dvec3(by_id[id].max);
            boxes[id] = {{low.x, low.y, low.z}, {high.x, high.y, high.z}};
        }
        return boxes;
    });
}

void Session::set_transform(int object, const Matrix4& transform) {
    state_->perform([&](State& state) { state.node(object).transform = transform_from(transform); });
}

void Session::set_visible(int object, bool visible) {
    state_->perform([&](State& state) { state.node(object).visible = visible; });
}

void Session::set_material(int object, const MaterialData& material) {
    state_->perform([&](State& state) {
        state.node(object);
        assign_material(state.loaded().scene, object - 1, material_from(material, state.workspace->context()));
        state.contents.has_maps_from_memory |= !material.maps.empty();
    });
}

CameraData Session::camera() const {
    return state_->call([](State& state) { return to_camera_data(state.shot()); });
}

void Session::set_camera(const CameraData& camera) {
    state_->perform([&](State& state) {
        const CameraSettings& settings = state.loaded().settings.camera;
        PlacedCamera placed = camera_from(camera);
        placed.shift = settings.shift;
        placed.pixel_aspect = settings.pixel_aspect;
        state.place_camera(placed);
    });
}

Intrinsics Session::intrinsics() const {
    return state_->call([](State& state) {
        const PlacedCamera camera = state.camera();
        const PixelLens lens = pixel_lens_of(camera);
        return Intrinsics{camera.size.x, camera.size.y, lens.focal.x, lens.focal.y, lens.center.x, lens.center.y};
    });
}

void Session::set_intrinsics(const Intrinsics& intrinsics) {
    state_->perform([&](State& state) { state.place_camera(with_intrinsics(state.camera(), intrinsics)); });
}

std::vector<CameraData> Session::views(int count, int seed) const {
    const vec2 usual = ViewSpread().elevations;
    return views_between(usual.x, usual.y, count, seed);
}

std::vector<CameraData> Session::views_between(float lowest, float highest, int count, int seed) const {
    return state_->call([&](State& state) {
        if (count < 1 || count > limits::frames) fail_usage("views takes 1 to {}, not {}", limits::frames, count);
        check_range(elevations_field(), vec2(lowest, highest));
        Shot shot = state.shot();
        const Frames frames({.views = {count, seed, {lowest, highest}}}, state.loaded().scene, state.loaded().settings);
        std::vector<CameraData> cameras(count);
        for (int view = 0; view < count; ++view) {
            shot.settings = frames.settings(view);
            cameras[view] = to_camera_data(shot);
        }
        return cameras;
    });
}

Bitmap<std::uint8_t> Session::render() {
    return state_->call([](State& state) { return to_bitmap(state.workspace->render_picture(state.shot())); });
}

Bitmap<float> Session::render_linear() {
    return state_->call([](State& state) { return to_bitmap(state.workspace->render_linear(state.shot())); });
}

PassImages Session::render_passes() {
    return state_->call([](State& state) {
        const Shot shot = state.shot();
        return to_pass_images(state.workspace->render_passes(shot, state.calls.monitor()),
                              id_names(state.loaded().scene, *shot.stage));
    });
}

void Session::render_to(const std::filesystem::path& picture) {
    state_->perform([&](State& state) {
        const Path file = with_home_folder(picture.string());
        require_picture_output(file);
        write_shot(*state.workspace, state.shot(), file);
    });
}

void Session::save(const std::filesystem::path& scene_file) const {
    state_->perform([&](State& state) {
        const State::Contents& contents = state.contents;
        if (contents.uses_panorama() || contents.uses_camera() || contents.has_maps_from_memory) {
            fail_in(scene_file, "a scene file cannot hold a panorama, a map or a camera that came from memory");
        }
        state.workspace->save(state.loaded(), with_home_folder(scene_file.string()));
    });
}

void Session::bake(const std::string& environment, const std::filesystem::path& folder, int size,
                   const std::string& format) const {
    state_->perform([&](State& state) {
        bake_environment(*state.workspace, environment, with_home_folder(folder.string()), {size, lower_case(format)});
    });
}

void Session::bake_for_engine(const std::string& environment, const std::filesystem::path& folder,
                              const std::string& target, int size) const {
    state_->perform([&](State& state) {
        if (target.empty()) fail_usage("target needs a name");
        bake_environment(*state.workspace, environment, with_home_folder(folder.string()),
                         {.size = size, .target = lower_case(target)});
    });
}

void Session::set_progress_handler(ProgressHandler handler) {
    state_->calls.set_progress_handler(std::move(handler));
}

void Session::cancel() {
    state_->calls.cancel();
}

}  // namespace burnish
