#pragma once

#include <mutex>

#include "scene/staging/stage.hpp"

namespace burnish {

class Geometry;

enum class BvhBuild { quick, thorough };

// Keeps the last stage's geometry for all who cast rays at it. Any thread may call.
class GeometryCache {
public:
    explicit GeometryCache(BvhBuild build = BvhBuild::thorough) : build_(build) {}

    std::shared_ptr<const Geometry> get(const std::shared_ptr<const Stage>& stage);

private:
    struct Built;

    BvhBuild build_;
    std::mutex mutex_;
    std::shared_ptr<const Built> built_;
};

}  // namespace burnish
