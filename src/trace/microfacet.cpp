#include "trace/microfacet.hpp"

#include "trace/albedo_table.hpp"

namespace burnish {

vec2 split_sum(float n_dot_v, float alpha) {
    static const AlbedoTable<2, vec2> table({32, 32}, 1024, [](vec2 point, vec2 u) {
        return Ggx{vec2(alpha_of(point.y))}.estimate_split_sum(table_view(point.x), u);
    });
    return table.at(glm::sqrt(vec2(n_dot_v, alpha)));
}

}  // namespace burnish
