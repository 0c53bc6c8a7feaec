#include <burnish/burnish.hpp>

#include "core/text.hpp"
#include "io/sources/typed_path.hpp"
#include "workspace/bake.hpp"
#include "workspace/job.hpp"

namespace burnish {
namespace {

template <class Texel>
auto to_bitmap(const Pixels<Texel>& image) {
    const auto* first = &image.texels.front().r;
    return Bitmap<typename Texel::value_type>{image.width, image.height, {first, first + 4 * image.texels.size()}};
}

}  // namespace

struct Session::State {
    explicit State(LoadContext context) : workspace(std::move(context)) {}

    Project& loaded() {
        if (!project.loaded) fail("nothing is loaded: call load() first");
        return project;
    }

    Workspace workspace;
    Project project;
};

Session::Session(const SessionOptions& options)
    : state_(std::make_unique<State>(LoadContext{{.on_warning = options.on_warning}, options.confine})) {}

Session::Session(Session&&) noexcept = default;
Session& Session::operator=(Session&&) noexcept = default;
Session::~Session() = default;

void Session::load(const std::string& input) {
    state_->project = state_->workspace.load({{typed_input_name(input)}});
}

void Session::set(const std::string& option, const std::string& value) {
    Project changed = state_->loaded();
    apply_option(changed, {option, value}, state_->workspace.context());
    if (changed.settings.environment != state_->project.settings.environment)
        state_->workspace.environment(changed.settings.environment);
    state_->project = std::move(changed);
}

Bitmap<std::uint8_t> Session::render() {
    return to_bitmap(state_->workspace.render_picture(state_->workspace.compose(state_->loaded())));
}

Bitmap<float> Session::render_linear() {
    return to_bitmap(state_->workspace.render_linear(state_->workspace.compose(state_->loaded())));
}

void Session::render_to(const std::filesystem::path& picture) {
    const Path file = with_home_folder(picture.string());
    require_picture_output(file);
    write_shot(state_->workspace, state_->workspace.compose(state_->loaded()), file);
}

void Session::save(const std::filesystem::path& scene_file) const {
    state_->workspace.save(state_->loaded(), with_home_folder(scene_file.string()));
}

void Session::bake(const std::string& environment, const std::filesystem::path& folder, int size,
                   const std::string& format) const {
    bake_environment(state_->workspace, environment, with_home_folder(folder.string()), {size, lower_case(format)});
}

}  // namespace burnish
