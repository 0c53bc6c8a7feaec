#include "scene/staging/guesses.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

namespace burnish {
namespace {

// Until the user chooses another colour or map.
bool has_guessed_color(const Material& material) {
    const ColorGuess& guess = material.color_guess;
    return !guess.note.empty() && material.base_color == guess.guessed &&
           material.map(Slot::base_color).source == guess.guessed_map;
}

}  // namespace

std::vector<std::string> guess_notes(const Scene& scene) {
    std::map<std::string, std::vector<const Node*>> stand_ins;
    for (const Node& node : scene.nodes) {
        if (node.visible && !node.stand_in.empty()) stand_ins[node.stand_in].push_back(&node);
    }
    std::set<std::string> notes;
    for (const auto& [kind, nodes] : stand_ins) {
        notes.insert(fmt::format("'{}' is hidden as {}{}; set guess off to show {}", nodes.front()->name, kind,
                                 nodes.size() > 1 ? fmt::format(", like {} more", nodes.size() - 1) : "",
                                 nodes.size() > 1 ? "them" : "it"));
    }
    for (const Material& material : scene.materials) {
        if (has_guessed_color(material)) notes.insert(material.color_guess.note + "; set guess off to undo that");
    }
    return {notes.begin(), notes.end()};
}

void settle_guesses(const Scene& scene, bool guess, Pose& pose) {
    for (std::size_t i = 0; i < scene.nodes.size(); ++i) {
        if (guess && !scene.nodes[i].stand_in.empty()) pose.nodes[i].visible = false;
    }
    for (Material& material : pose.materials) {
        if (guess || !has_guessed_color(material)) continue;
        material.base_color = material.color_guess.stated;
        material.map(Slot::base_color) = {};
    }
}

}  // namespace burnish
