#pragma once

#include <gmock/gmock.h>

#include "core/math.hpp"

namespace burnish {

MATCHER_P2(lies_within, expected, distance, "lies near " + testing::PrintToString(expected)) {
    for (int i = 0; i < arg.length(); ++i) *result_listener << (i == 0 ? "it is " : ", ") << +arg[i];
    return glm::distance(arg, expected) <= distance;
}

// EXPECT_THAT(vector, is_near(vec3(0, 1, 0)))
template <class Vector>
auto is_near(Vector expected, double distance = 1e-4) {
    return lies_within(expected, distance);
}

}  // namespace burnish
