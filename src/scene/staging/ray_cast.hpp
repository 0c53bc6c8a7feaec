#pragma once

#include "scene/staging/viewpoint.hpp"

namespace burnish {

// For the odd ray: it tries every triangle. Infinite if it meets none before `limit`.
float distance_to_instance(const Instance& instance, const Ray& ray, bool double_sided, float limit = infinity);

}  // namespace burnish
