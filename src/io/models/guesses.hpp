#pragma once

#include <string_view>

#include "io/sources/load_context.hpp"
#include "scene/scene.hpp"

// All that is guessed from the names in a model, from the program that wrote it, or from the files beside it.
// scene/staging/guesses.hpp tells the user, and can undo it.
namespace burnish {

constexpr const char* coarser_level = "a coarser level of detail";

// Marks colliders and coarser levels of detail, unless nothing else would be left.
void guess_stand_ins(Scene& scene);

// Whether a word of a file's path, in lower case, suggests a collider or a coarser level of detail.
bool is_stand_in_word(std::string_view word);

// Makes a flat colour linear, if the program that `generator` names writes what its screen shows.
void guess_display_color(std::string_view generator, Material& material);

// The one picture beside a model that names none, if it is the only model there or they share a name. Else empty.
Path guess_picture(const Path& model, const LoadContext& context);

}  // namespace burnish
