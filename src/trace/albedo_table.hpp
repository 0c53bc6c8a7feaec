#pragma once

#include <vector>

#include "trace/sampler.hpp"

namespace burnish {

// The mean of estimate(point, u) over u, tabulated over the unit cube in N dimensions and read multilinearly.
template <int N, class T>
class AlbedoTable {
public:
    using Point = glm::vec<N, float>;

    template <class Estimate>
    AlbedoTable(glm::vec<N, int> size, std::uint32_t samples, const Estimate& estimate) : size_(size) {
        std::vector<vec2> us;
        for (std::uint32_t i = 0; i < samples; ++i) us.push_back(Sampler(0, i).next_pair());
        int count = 1;
        for (int axis = 0; axis < N; ++axis) count *= size[axis];
        for (int entry = 0; entry < count; ++entry) {
            Point point;
            for (int axis = 0, rest = entry; axis < N; rest /= size[axis++]) {
                point[axis] = float(rest % size[axis]) / float(size[axis] - 1);
            }
            T sum(0);
            for (const vec2 u : us) sum += estimate(point, u);
            values_.push_back(sum / float(samples));
        }
    }

    T at(Point point) const { return blend<N - 1>(glm::clamp(point, 0.0F, 1.0F) * Point(size_ - 1), 0); }

private:
    template <int Axis>
    T blend(const Point& place, int outer) const {
        if constexpr (Axis < 0) {
            return values_[outer];
        } else {
            const int low = glm::clamp(int(place[Axis]), 0, size_[Axis] - 2);
            const int index = outer * size_[Axis] + low;
            return glm::mix(blend<Axis - 1>(place, index), blend<Axis - 1>(place, index + 1), place[Axis] - float(low));
        }
    }

    glm::vec<N, int> size_;
    std::vector<T> values_;
};

// Tables are indexed by the root of n·v, as albedos change fastest near the horizon.
inline vec3 table_view(float root_cosine, float turn = 0) {
    const float cosine = glm::max(square(root_cosine), 1e-3F);
    return polar_direction(std::sqrt(1 - square(cosine)), cosine, turn);
}

}  // namespace burnish
