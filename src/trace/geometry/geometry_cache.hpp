#pragma once

#include <mutex>

#include "scene/staging/stage.hpp"

namespace burnish {

class Geometry;

// Keeps the last stage's geometry for all who cast rays at it. Any thread may call.
class GeometryCache {
public:
    std::shared_ptr<const Geometry> get(const std::shared_ptr<const Stage>& stage);

private:
    struct Built;

    std::mutex mutex_;
    std::shared_ptr<const Built> built_;
};

}  // namespace burnish
