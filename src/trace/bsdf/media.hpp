#pragma once

#include <algorithm>
#include <array>

#include "trace/geometry/surface.hpp"

namespace burnish {

// The volumes that a path is inside. Where they overlap, the one entered last fills the space.
class Media {
public:
    // Null in the air.
    const Material* current() const { return count_ > 0 ? stack_[count_ - 1] : nullptr; }

    // Those on the far side of a volume's wall.
    Media across(const Surface& wall) const {
        Media beyond = *this;
        if (!wall.back) {
            beyond.count_ = std::min(count_ + 1, stack_.size());
            beyond.stack_[beyond.count_ - 1] = &wall.material;
        } else if (count_ > 0) {
            // A volume may have walls of several materials, so an unknown one ends the innermost.
            std::size_t left = count_ - 1;
            for (std::size_t i = 0; i < count_; ++i) left = stack_[i] == &wall.material ? i : left;
            for (--beyond.count_; left < beyond.count_; ++left) beyond.stack_[left] = stack_[left + 1];
        }
        return beyond;
    }

    // What lies against the front of a volume's wall.
    const Material* outside(const Surface& wall) const { return wall.back ? across(wall).current() : current(); }

private:
    std::array<const Material*, 4> stack_{};
    std::size_t count_ = 0;
};

}  // namespace burnish
