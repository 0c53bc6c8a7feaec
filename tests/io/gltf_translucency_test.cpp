#include "io/gltf_fixture.hpp"

namespace burnish {
namespace {

TEST_F(Gltf, ReadsDiffuseTransmission) {
    set("/extensionsRequired", R"(["KHR_materials_diffuse_transmission"])");
    const Material material = textured_material(R"({"extensions": {"KHR_materials_diffuse_transmission": {
        "diffuseTransmissionFactor": 0.25, "diffuseTransmissionColorFactor": [1, 0.5, 0],
        "diffuseTransmissionTexture": {"index": 0}, "diffuseTransmissionColorTexture": {"index": 0}}}})");
    EXPECT_EQ(material.diffuse_transmission, 0.25F);
    EXPECT_EQ(material.diffuse_transmission_color, vec3(1, 0.5F, 0));
    EXPECT_TRUE(material.map(Slot::diffuse_transmission_color));
    EXPECT_TRUE(material.map(Slot::diffuse_transmission));
    EXPECT_EQ(material.map(Slot::diffuse_transmission).channel, 3);
}

}  // namespace
}  // namespace burnish
