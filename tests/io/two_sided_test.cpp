#include "io/model_fixture.hpp"

namespace burnish {
namespace {

class TwoSided : public ModelTest {
protected:
    // For each part: its triangles, and whether it is drawn from behind.
    std::vector<std::pair<int, bool>> parts_of(const std::string& faces) {
        const Scene scene = load("m.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\n" + faces);
        std::vector<std::pair<int, bool>> parts;
        for (const Instance& instance : stage_scene(scene, {}).instances) {
            parts.emplace_back(instance.mesh->triangle_count(), scene.materials[instance.material].double_sided);
        }
        return parts;
    }
};

using testing::Pair;
using testing::UnorderedElementsAre;

TEST_F(TwoSided, EachSideShowsItsOwnMaterialHoweverItIsCutOrGrouped) {
    for (const char* back :
         {"usemtl back\nf 1 4 3 2\n", "usemtl back\nf 4 3 2 1\n", "o other\nusemtl back\nf 4 3 2 1\n"}) {
        EXPECT_THAT(parts_of(std::string("usemtl front\nf 1 2 3 4\n") + back),
                    UnorderedElementsAre(Pair(2, false), Pair(2, false)));
    }
}

TEST_F(TwoSided, FacesWithNoTwinKeepTheirBacks) {
    EXPECT_THAT(parts_of("usemtl front\nf 1 2 3 4\nf 5 6 7\nusemtl back\nf 4 3 2 1\n"),
                UnorderedElementsAre(Pair(2, false), Pair(1, true), Pair(2, false)));
    EXPECT_THAT(parts_of("usemtl front\nf 1 2 3 4\nusemtl decal\nf 1 2 3 4\n"),
                UnorderedElementsAre(Pair(2, true), Pair(2, true)));
}

}  // namespace
}  // namespace burnish
