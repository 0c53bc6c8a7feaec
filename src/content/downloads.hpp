#pragma once

#include <vector>

#include "io/sources/load_context.hpp"

// What a folder or a zip holds, and which of it is meant. docs/models.md gives the rules.
namespace burnish {

enum class DownloadKind { model, environment, texture_set };

// Goes by names and sizes, and never fails: what holds nothing of use says why when it is loaded.
DownloadKind classify_download(const Path& folder);

// Each warns of the others that it passes over, and fails if there is none.
Path find_main_model(const Path& folder, const LoadContext& context);
Path find_main_environment(const Path& folder, const LoadContext& context);  // an .ibl file or a panorama

// For a download that is taken as a texture set, though it may hold a model too.
void warn_of_unused_models(const Path& folder, const LoadContext& context);

// What no reader takes, but whose programs can export.
bool is_unsupported_model(const Path& file);

// Fails for such a file, with what to export instead.
void refuse_unsupported_model(const Path& file);

}  // namespace burnish
