#pragma once

#include "io/models/imported.hpp"

namespace burnish::assimp {

// The first half of read_with_assimp(). A model whose animation cannot be read comes without it.
Imported import_with_retry(std::string_view bytes, const Path& file, const LoadContext& context);

}  // namespace burnish::assimp
