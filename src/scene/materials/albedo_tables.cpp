#include "scene/materials/albedo_tables.hpp"

namespace burnish {

#include "albedo_tables.inc"

}  // namespace burnish
