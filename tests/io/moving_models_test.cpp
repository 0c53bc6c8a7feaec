#include <functional>

#include "core/bytes.hpp"
#include "io/model_fixture.hpp"

// Each file holds the triangle (0, 0, 0), (1, 0, 0), (0, 1, 0), in metres, on a node named "sail".
namespace burnish {
namespace {

class MovingModels : public ModelTest {
protected:
    struct Fbx {
        std::string properties;  // of the sail
        std::string layers;      // of its geometry
        std::string objects;
        std::string connections;
        std::string creator = "Blender";
    };

    // The geometry is object 1, and its node object 2.
    Scene load_fbx(const Fbx& fbx) {
        return load("m.fbx", fmt::format(R"(; FBX 7.4.0 project file
FBXHeaderExtension: {{
  FBXVersion: 7400
  Creator: "{}"
}}
GlobalSettings: {{
  Properties70: {{
    P: "UnitScaleFactor", "double", "Number", "",100
    P: "TimeMode", "enum", "", "",11
  }}
}}
Objects: {{
  Geometry: 1, "Geometry::sail", "Mesh" {{
    {}{}{}
  }}
  {}{}
}}
Connections: {{
  C: "OO",2,0
  C: "OO",1,2
  {}
}}
)",
                                         fbx.creator, array("Vertices", "0,0,0,1,0,0,0,1,0"),
                                         array("PolygonVertexIndex", "0,1,-3"), fbx.layers,
                                         model(2, "sail", fbx.properties), fbx.objects, fbx.connections));
    }

    static std::string array(const char* name, const std::string& values) {
        return fmt::format("{}: *{} {{\na: {}\n}}\n", name, std::ranges::count(values, ',') + 1, values);
    }

    static std::string object(const std::string& head, const std::string& properties, const std::string& rest = "") {
        return fmt::format("{} {{\nVersion: 232\nProperties70: {{\n{}\n}}\n{}}}\n", head, properties, rest);
    }

    static std::string model(int id, const char* name, const std::string& properties) {
        return object(fmt::format(R"(Model: {}, "Model::{}", "Mesh")", id, name), properties);
    }

    static std::string link(int from, int to) { return fmt::format("C: \"OO\",{},{}\n", from, to); }

    static std::string property(const std::string& name, const std::string& values) {
        return fmt::format("P: \"{}\", \"Number\", \"\", \"A\",{}\n", name, values);
    }

    // Takes one number of a property from 0 to `end` in a second. 4 is the flag for a straight line.
    static void animate(Fbx& fbx, int target, const char* property, const char* number, int end, int flags = 4,
                        const std::string& span = "") {
        fbx.objects += object(R"(AnimationStack: 90, "AnimStack::wave", "")", span) +
                       object(R"(AnimationLayer: 91, "AnimLayer::base", "")", "") +
                       object(R"(AnimationCurveNode: 92, "AnimCurveNode::c", "")", "") +
                       object(R"(AnimationCurve: 93, "AnimCurve::", "")", "",
                              array("KeyTime", "0,46186158000") + array("KeyValueFloat", fmt::format("0,{}", end)) +
                                  array("KeyAttrFlags", std::to_string(flags)) + array("KeyAttrRefCount", "2"));
        fbx.connections += link(91, 90) + link(92, 91) +
                           fmt::format("C: \"OP\",92,{},\"{}\"\nC: \"OP\",93,92,\"d|{}\"\n", target, property, number);
    }

    // A second node with the same triangle, below the sail.
    static void add_child(Fbx& fbx, const std::string& properties, int id = 3) {
        fbx.objects += model(id, "flag", properties);
        fbx.connections += link(id, 2) + link(1, id);
    }

    static Bounds child_bounds(const Scene& scene, float time = 0) {
        return stage_scene(scene, {.time = time}).instances.at(1).bounds;
    }

    static std::string material_layer() {
        return "LayerElementMaterial: 0 {\nMappingInformationType: \"AllSame\"\nReferenceInformationType: "
               "\"IndexToDirect\"\n" +
               array("Materials", "0") +
               "}\nLayer: 0 {\nLayerElement: {\nType: \"LayerElementMaterial\"\nTypedIndex: 0\n}\n}\n";
    }

    Material load_fbx_material(const std::string& properties, const std::vector<std::string>& mapped = {}) {
        Fbx fbx{.layers = material_layer(),
                .objects = object(R"(Material: 3, "Material::paint", "")", properties),
                .connections = link(3, 2),
                .creator = "FBX SDK"};
        for (int id = 10; const std::string& name : mapped) {
            write_swatch(fmt::format("{}.png", ++id), {60, 60, 60, 255});
            fbx.objects += object(fmt::format(R"(Texture: {}, "Texture::t", "")", id), "",
                                  fmt::format("RelativeFilename: \"{}.png\"\n", id));
            fbx.connections += fmt::format("C: \"OP\",{},3,\"{}\"\n", id, name);
        }
        return load_fbx(fbx).materials.at(0);
    }

    Scene load_collada(const std::string& libraries, const std::string& nodes) {
        return load(
            "m.dae",
            R"(<?xml version="1.0"?><COLLADA version="1.4.1"><library_geometries>)" +
                geometry("g", "0 0 0 1 0 0 0 1 0") + geometry("tall", "0 0 0 1 0 0 0 3 0") + "</library_geometries>" +
                libraries + R"(<library_visual_scenes><visual_scene id="s">)" + nodes +
                R"(</visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>)");
    }

    static std::string source(const std::string& id, const std::string& values, int stride = 1,
                              const char* kind = "float") {
        const auto count = std::ranges::count(values, ' ') + 1;
        const char* params =
            stride == 3
                ? R"(<param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>)"
            : stride == 16 ? R"(<param type="float4x4"/>)"
                           : R"(<param name="X" type="float"/>)";
        return fmt::format(R"(<source id="{0}"><{1}_array id="{0}-a" count="{2}">{3}</{1}_array><technique_common>
<accessor source="#{0}-a" count="{4}" stride="{5}">{6}</accessor></technique_common></source>)",
                           id, kind, count, values, count / stride, stride, params);
    }

    static std::string geometry(const std::string& id, const std::string& positions) {
        return fmt::format(
            R"(<geometry id="{0}" name="{0}"><mesh>{1}<vertices id="{0}-v"><input semantic="POSITION" source="#{0}-p"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#{0}-v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry>)",
            id, source(id + "-p", positions, 3));
    }

    static std::string animation(const std::string& id, const char* times, const char* values, const char* target) {
        return fmt::format(R"x(<animation id="{0}">{1}{2}<sampler id="{0}-s"><input semantic="INPUT" source="#{0}-in"/>
<input semantic="OUTPUT" source="#{0}-out"/></sampler><channel source="#{0}-s" target="{3}"/></animation>)x",
                           id, source(id + "-in", times), source(id + "-out", values), target);
    }

    static Bounds bounds_at(const Scene& scene, float time) { return stage_scene(scene, {.time = time}).bounds; }
};

TEST_F(MovingModels, AnFbxNodeTurnsAboutItsPivot) {
    Fbx fbx{.properties = R"(P: "RotationPivot", "Vector3D", "Vector", "",1,0,0)", .creator = "Maya"};
    animate(fbx, 2, "Lcl Rotation", "Z", 90, 8);
    const Scene scene = load_fbx(fbx);
    ASSERT_EQ(scene.nodes.size(), 2);
    EXPECT_EQ(scene.nodes[1].name, "sail");
    EXPECT_EQ(scene.animations.at(0)->name, "wave");
    EXPECT_THAT(bounds_at(scene, 0.5F).min, is_near(vec3(1 - std::sqrt(2.0F), -std::sqrt(0.5F), 0), 1e-3));
    EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr("straight lines")));
}

TEST_F(MovingModels, AnFbxNodesPreRotationCountsOnce) {
    Fbx fbx{.properties = R"(P: "PreRotation", "Vector3D", "Vector", "",0,0,90)"};
    animate(fbx, 2, "Lcl Translation", "X", 4);
    EXPECT_THAT(bounds_at(load_fbx(fbx), 0.5F).min, is_near(vec3(1, 0, 0)));
}

TEST_F(MovingModels, AnFbxSkinFollowsItsBoneAndTheRestStays) {
    const std::string identity = "1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1";
    Fbx fbx{.objects = model(3, "bone", R"(P: "Lcl Translation", "Lcl Translation", "", "A",0,2,0)") +
                       object(R"(Deformer: 4, "Deformer::skin", "Skin")", "") +
                       object(R"(Deformer: 5, "SubDeformer::bone", "Cluster")", "",
                              array("Indexes", "2") + array("Weights", "1") + array("Transform", identity) +
                                  array("TransformLink", identity)),
            .connections = link(3, 0) + link(4, 1) + link(5, 4) + link(3, 5)};
    EXPECT_THAT(bounds_of(load_fbx(fbx)).size(), is_near(vec3(1, 3, 0)));
    animate(fbx, 3, "Lcl Translation", "Z", 4);
    EXPECT_THAT(bounds_at(load_fbx(fbx), 0.25F).size(), is_near(vec3(1, 3, 1)));
}

TEST_F(MovingModels, AnFbxBlendShapeHasItsWeightAndItsAnimation) {
    Fbx fbx{.objects = object(R"(Geometry: 3, "Geometry::tall", "Shape")", "",
                              array("Indexes", "2") + array("Vertices", "0,2,0") + array("Normals", "0,0,0")) +
                       object(R"(Deformer: 4, "Deformer::shapes", "BlendShape")", "") +
                       object(R"(Deformer: 5, "SubDeformer::tall", "BlendShapeChannel")", "", "DeformPercent: 25\n"),
            .connections = link(4, 1) + link(5, 4) + link(3, 5)};
    EXPECT_FLOAT_EQ(bounds_of(load_fbx(fbx)).max.y, 1.5F);
    animate(fbx, 5, "DeformPercent", "DeformPercent", 100);
    EXPECT_FLOAT_EQ(bounds_at(load_fbx(fbx), 0.5F).max.y, 2);
}

TEST_F(MovingModels, CurvesThatAreLeftOutAreNamed) {
    Fbx fbx{.objects = object(R"(NodeAttribute: 3, "NodeAttribute::lamp", "Light")", ""), .connections = link(3, 2)};
    animate(fbx, 3, "Intensity", "Intensity", 50);
    load_fbx(fbx);
    load_collada(R"(<library_lights><light id="lamp"><technique_common><point><color sid="color">1 1 1</color></point>
</technique_common></light></library_lights><library_animations>)" +
                     animation("a", "0 1", "0 1", "lamp/color.R") + "</library_animations>",
                 R"(<node name="sail"><instance_geometry url="#g"/></node>)");
    EXPECT_THAT(warnings.lines,
                testing::IsSupersetOf({testing::HasSubstr("'Intensity'"), testing::HasSubstr("'lamp/color.R'")}));
}

TEST_F(MovingModels, AnFbxNodeMayBeHidden) {
    EXPECT_FALSE(load_fbx({.properties = R"(P: "Visibility", "Visibility", "", "A",0)"}).nodes.at(1).visible);
    EXPECT_TRUE(load_fbx({.properties = R"(P: "Visibility", "Visibility", "", "A",1)"}).nodes.at(1).visible);
}

TEST_F(MovingModels, FbxBlackColoursAreUnusedAndATransparencyFactorCountsAlone) {
    const auto layer = [](const std::string& kind, const char* mapping, const std::string& values) {
        return fmt::format(
            "LayerElement{0}: 0 {{\nMappingInformationType: \"{1}\"\nReferenceInformationType: \"Direct\"\n{2}}}\n",
            kind, mapping, values);
    };
    const Scene scene =
        load_fbx({.layers = layer("Color", "ByPolygonVertex", array("Colors", "0,0,0,1,0,0,0,1,0,0,0,1")) +
                            layer("Material", "AllSame", array("Materials", "0")) +
                            "Layer: 0 {\nLayerElement: {\nType: \"LayerElementColor\"\nTypedIndex: 0\n}\nLayerElement: "
                            "{\nType: \"LayerElementMaterial\"\nTypedIndex: 0\n}\n}\n",
                  .objects = object(R"(Material: 3, "Material::pane", "")",
                                    R"(P: "TransparencyFactor", "Number", "", "A",0.75)"),
                  .connections = link(3, 2)});
    EXPECT_TRUE(scene.meshes.at(0)->colors.empty());
    EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr("all black")));
    EXPECT_EQ(scene.materials.at(0).opacity, 0.25F);
}

TEST_F(MovingModels, BlendersFbxLampsAreInWatts) {
    const Scene scene = load_fbx(
        {.objects = object(R"(NodeAttribute: 3, "NodeAttribute::lamp", "Light")", R"(P: "LightType", "enum", "", "",2
P: "Intensity", "Number", "", "A",10000
P: "OuterAngle", "Number", "", "A",60)"),
         .connections = link(3, 2)});
    const Light& light = scene.lights.at(0);
    EXPECT_EQ(light.type, LightType::spot);
    EXPECT_EQ(light.direction, vec3(0, -1, 0));
    EXPECT_THAT(vec2(light.intensity, light.outer_angle), is_near(vec2(100 / (4 * pi), 30), 1e-4));
}

// Its nodes share a name or have none, and each channel is an <animation> of its own.
TEST_F(MovingModels, AColladaSkinFollowsAllItsChannelsTogether) {
    const std::string joints = R"(<input semantic="JOINT" source="#joints"/>)";
    const Scene scene = load_collada(
        R"(<library_controllers><controller id="c"><skin source="#g">)" + source("joints", "bone", 1, "Name") +
            source("binds", "1 0 0 0 0 1 0 -1 0 0 1 0 0 0 0 1", 16) + source("weights", "1") + "<joints>" + joints +
            R"(<input semantic="INV_BIND_MATRIX" source="#binds"/></joints><vertex_weights count="3">
<input semantic="JOINT" source="#joints" offset="0"/><input semantic="WEIGHT" source="#weights" offset="1"/>
<vcount>1 1 1</vcount><v>0 0 0 0 0 0</v></vertex_weights></skin></controller></library_controllers><library_animations>)" +
            animation("a", "0 1", "0 4", "arm/t.X") + animation("b", "0 2", "0 4", "hand/t.Z") +
            "</library_animations>",
        R"(<node id="arm" name="sail"><translate sid="t">0 0 0</translate><node id="hand" sid="bone" type="JOINT">
<translate sid="t">0 1 0</translate></node></node><node name="sail"><instance_controller url="#c"/></node>)");
    EXPECT_EQ(scene.animations.size(), 1);
    EXPECT_EQ(scene.nodes.back().name, "sail");
    EXPECT_THAT(bounds_at(scene, 0.5F).min, is_near(vec3(2, 0, 1)));
}

TEST_F(MovingModels, AColladaMorphHasItsWeightAndItsAnimation) {
    const std::string controller =
        R"(<library_controllers><controller id="c"><morph source="#g" method="NORMALIZED">)" +
        source("targets", "tall", 1, "IDREF") + source("weights", "0") +
        R"(<targets><input semantic="MORPH_TARGET" source="#targets"/><input semantic="MORPH_WEIGHT" source="#weights"/>
</targets></morph></controller></library_controllers>)";
    const std::string moving =
        "<library_animations>" + animation("a", "0 1", "0 1", "weights(0)") + "</library_animations>";
    for (const char* node : {R"(<node id="sail"><instance_geometry url="#g"/></node>)",
                             R"(<node id="sail"><instance_controller url="#c"/></node>)"}) {
        EXPECT_FLOAT_EQ(bounds_of(load_collada(controller, node)).max.y, 1);
        EXPECT_FLOAT_EQ(bounds_at(load_collada(controller + moving, node), 0.5F).max.y, 2);
    }
}

TEST_F(MovingModels, ColladaClipsAreNamedSpansOfItsTime) {
    const Scene scene =
        load_collada("<library_animations>" + animation("a", "0 4", "0 8", "sail/t.X") +
                         R"(</library_animations><library_animation_clips>
<animation_clip name="out" start="0" end="1"><instance_animation url="#a"/></animation_clip>
<animation_clip name="on" start="1" end="3"><instance_animation url="#a"/></animation_clip></library_animation_clips>)",
                     R"(<node id="sail"><translate sid="t">0 0 0</translate><instance_geometry url="#g"/></node>)");
    ASSERT_EQ(scene.animations.size(), 2);
    EXPECT_EQ(scene.animations[1]->name, "on");
    EXPECT_EQ(scene.animations[1]->duration, 2);
    EXPECT_FLOAT_EQ(stage_scene(scene, {.animation = 1, .time = 0.5F}).bounds.min.x, 3);
    EXPECT_FLOAT_EQ(bounds_at(scene, 9).min.x, 2);
}

TEST_F(MovingModels, ColladaHasLightsAndHiddenNodes) {
    const Scene scene = load_collada(
        R"(<library_lights><light id="l"><technique_common><directional><color>1 0.5 0</color>
</directional></technique_common></light></library_lights>)",
        R"(<node name="sun"><instance_light url="#l"/></node><node name="sail"><instance_geometry url="#g"/>
<extra><technique profile="FCOLLADA"><visibility>0</visibility></technique></extra></node>)");
    EXPECT_EQ(scene.lights.at(0).name, "sun");
    EXPECT_THAT(scene.lights[0].color * scene.lights[0].intensity, is_near(pi * vec3(1, 0.5F, 0)));
    EXPECT_TRUE(scene.nodes.at(1).visible);
    EXPECT_FALSE(scene.nodes.at(2).visible);
}

TEST_F(MovingModels, AnFbxNodeInheritsScaleInEachOfThreeWays) {
    const vec3 sizes[] = {{1, 3, 0}, {3, 1, 0}, {1, 1, 0}};
    for (int way = 0; way < 3; ++way) {
        const std::string child = property("InheritType", std::to_string(way)) + property("Lcl Translation", "2,0,0") +
                                  property("Lcl Rotation", "0,0,90");
        Fbx still{.properties = property("Lcl Scaling", "3,1,1")};
        Fbx growing;
        animate(growing, 2, "Lcl Scaling", "X", 6);
        for (Fbx* fbx : {&still, &growing}) {
            add_child(*fbx, child);
            const Bounds bounds = child_bounds(load_fbx(*fbx), 0.5F);
            EXPECT_THAT(bounds.size(), is_near(sizes[way], 1e-4)) << way;
            EXPECT_NEAR(bounds.max.x, 6, 1e-4) << way;
        }
    }
}

TEST_F(MovingModels, AnFbxGeometricTransformShearsItsMeshAlone) {
    Fbx fbx{.properties = property("Lcl Scaling", "3,1,1") + property("GeometricRotation", "0,0,45")};
    add_child(fbx, "");
    const Scene scene = load_fbx(fbx);
    EXPECT_THAT(stage_scene(scene, {}).instances.at(0).bounds.size(), is_near(std::sqrt(0.5F) * vec3(6, 1, 0), 1e-4));
    EXPECT_THAT(child_bounds(scene).size(), is_near(vec3(3, 1, 0), 1e-4));
}

TEST_F(MovingModels, AnFbxTakeIsASpanOfItsKeys) {
    const auto take = [&](const char* start, const char* stop, int flags = 4) {
        Fbx fbx;
        animate(fbx, 2, "Lcl Translation", "X", 8, flags, property("LocalStart", start) + property("LocalStop", stop));
        return load_fbx(fbx);
    };
    const Scene middle = take("11546539500", "34639618500");
    EXPECT_FLOAT_EQ(middle.animations.at(0)->duration, 0.5F);
    EXPECT_FLOAT_EQ(bounds_at(middle, 0).min.x, 2);
    EXPECT_FLOAT_EQ(bounds_at(middle, 9).min.x, 6);
    EXPECT_FLOAT_EQ(bounds_at(take("92372316000", "138558474000"), 0).min.x, 8);
    EXPECT_FLOAT_EQ(bounds_at(take("0", "46186158000", 2), 0.9F).min.x, 0);  // stepped
}

TEST_F(MovingModels, AnFbxNodeMayAppear) {
    Fbx fbx;
    animate(fbx, 2, "Visibility", "Visibility", 1);
    const Scene scene = load_fbx(fbx);
    EXPECT_TRUE(bounds_at(scene, 0.5F).empty());
    EXPECT_FALSE(bounds_at(scene, 1).empty());
}

TEST_F(MovingModels, AnUnreadableAnimationLeavesTheModel) {
    const Scene scene =
        load_collada("<library_animations>" + animation("a", "0 1 2", "0 8", "sail/t.X") + "</library_animations>",
                     R"(<node id="sail"><translate sid="t">0 0 0</translate><instance_geometry url="#g"/></node>)");
    EXPECT_EQ(count_triangles(scene), 1);
    EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr("animation could not be read")));
}

TEST_F(MovingModels, AnFbxLodGroupShowsItsFirstLevel) {
    Fbx fbx{.objects = object(R"(NodeAttribute: 9, "NodeAttribute::", "LodGroup")", ""), .connections = link(9, 2)};
    add_child(fbx, "", 3);
    add_child(fbx, property("Lcl Translation", "5,0,0"), 4);
    const Scene scene = load_fbx(fbx);
    EXPECT_EQ(scene.nodes.at(3).name, "flag001");
    EXPECT_FLOAT_EQ(bounds_of(scene).max.x, 1);
    EXPECT_FLOAT_EQ(stage_scene(scene, {.guess = false}).bounds.max.x, 6);
}

TEST_F(MovingModels, FbxPhysicalMaterialsKeepTheirValuesAndMaps) {
    const Material arnold =
        load_fbx_material(property("Maya|base", "0.5") + property("Maya|baseColor", "1,0.5,0") +
                          property("Maya|metalness", "0.75") + property("Maya|specularRoughness", "0.25") +
                          property("Maya|emission", "0") + property("Maya|emissionColor", "1,1,1"));
    EXPECT_EQ(arnold.name, "paint");
    EXPECT_EQ(arnold.base_color, vec3(0.5F, 0.25F, 0));
    EXPECT_EQ(vec3(arnold.metallic, arnold.roughness, arnold.emission.r), vec3(0.75F, 0.25F, 0));

    const std::string max = "3dsMax|Parameters|";
    const Material glossy =
        load_fbx_material(property(max + "base_color", "1,0,0,1") + property(max + "roughness_inv", "1") +
                              property(max + "transparency", "0.5") + property(max + "base_color_map_on", "0"),
                          {max + "roughness_map", max + "base_color_map", max + "displacement_map"});
    EXPECT_EQ(glossy.transmission, 0.5F);
    EXPECT_FALSE(glossy.map(Slot::base_color));
    ASSERT_TRUE(glossy.map(Slot::roughness));
    EXPECT_EQ(glossy.map(Slot::roughness).image->texels.at(0).r, 255 - 60);
    EXPECT_THAT(warnings.lines, testing::ElementsAre(testing::HasSubstr("'13.png' is left out")));
}

TEST_F(MovingModels, EachInstanceOfAnFbxMeshHasItsOwnMaterial) {
    Fbx fbx{.layers = material_layer(),
            .objects =
                object(R"(Material: 5, "Material::red", "")", "") + object(R"(Material: 6, "Material::blue", "")", ""),
            .connections = link(5, 2) + link(6, 3)};
    add_child(fbx, "");
    const Scene scene = load_fbx(fbx);
    EXPECT_EQ(scene.materials.at(scene.nodes.at(1).parts.at(0).material).name, "red");
    EXPECT_EQ(scene.materials.at(scene.nodes.at(2).parts.at(0).material).name, "blue");
}

TEST_F(MovingModels, WhatAnFbxHoldsBesidesIsNamed) {
    load_fbx({.objects = object(R"(Geometry: 3, "Geometry::", "NurbsSurface")", "") +
                         object(R"(Constraint: 4, "Constraint::c", "Aim")", "") +
                         object(R"(Deformer: 5, "Deformer::", "Skin")", "", "SkinningType: \"DualQuaternion\"\n")});
    using testing::HasSubstr;
    EXPECT_THAT(warnings.lines,
                testing::ElementsAre(HasSubstr("NurbsSurface"), HasSubstr("'Aim'"), HasSubstr("dual-quaternion")));
    EXPECT_THAT([&] { load("old.fbx", "FBXHeaderExtension: {\nFBXVersion: 6100\n}\n"); },
                fails_with("FBX 6.1 is not supported; export it as"));
}

TEST_F(MovingModels, BinaryFbxIsReadInEitherByteOrder) {
    for (const bool big : {false, true}) {
        const auto number = [&](auto value) {
            std::string bytes;
            append_numbers<decltype(value)>(bytes, value);
            if (big) std::ranges::reverse(bytes);
            return bytes;
        };
        const auto size = [&](std::size_t count) { return number(std::uint32_t(count)); };
        const auto text = [&](const std::string& word) { return 'S' + size(word.size()) + word; };
        const auto id = [&](std::int64_t value) { return 'L' + number(value); };
        const auto list = [&]<class T>(char type, std::initializer_list<T> values) {
            std::string bytes = type + size(values.size()) + size(0) + size(values.size() * sizeof(T));
            for (const T value : values) bytes += number(value);
            return bytes;
        };
        std::string file = std::string("Kaydara FBX Binary  \0\x1a", 22) + char(big) + size(7400);
        const auto record = [&](const std::string& name, int count, const std::string& values,
                                const std::function<void()>& block = {}) {
            const std::size_t start = file.size();
            file += size(0) + size(count) + size(values.size()) + char(name.size());
            file.append(name).append(values);
            if (block) block();
            if (block) file.append(13, '\0');
            file.replace(start, 4, size(file.size()));
        };
        record("FBXHeaderExtension", 0, "", [&] { record("FBXVersion", 1, 'I' + size(7400)); });
        record("Objects", 0, "", [&] {
            record("Geometry", 3, id(1) + text("g") + text("Mesh"), [&] {
                record("Vertices", 1, list('d', {0.0, 0.0, 0.0, 100.0, 0.0, 0.0, 0.0, 200.0, 0.0}));
                record("PolygonVertexIndex", 1, list('i', {0, 1, -3}));
            });
            record("Model", 3, id(2) + text(std::string("sail\0\1Model", 11)) + text("Mesh"), [] {});
        });
        record("Connections", 0, "", [&] {
            record("C", 3, text("OO") + id(2) + id(0));
            record("C", 3, text("OO") + id(1) + id(2));
        });
        const Scene scene = load("m.fbx", file);
        EXPECT_EQ(scene.nodes.at(1).name, "sail");
        EXPECT_THAT(bounds_of(scene).max, is_near(vec3(1, 2, 0)));
        EXPECT_THAT([&] { load("m.fbx", file.substr(0, 200)); }, fails_with("cut short"));
    }
}

TEST_F(MovingModels, AColladaNodeMayShear) {
    for (const std::string shear :
         {"<matrix>1 1 0 0 0 1 0 0 0 0 1 0 0 0 0 1</matrix>", "<skew>45 0 1 0 1 0 0</skew>"}) {
        const Scene scene = load_collada("", "<node>" + shear + R"(<instance_geometry url="#tall"/></node>)");
        EXPECT_THAT(bounds_of(scene).max, is_near(vec3(3, 3, 0), 1e-4)) << shear;
    }
}

// Three windows, wound either way, of which the nearest hides the wall's corners from the next.
TEST_F(MovingModels, AColladaPolygonKeepsItsHoles) {
    const std::string wall =
        "0 0 0 9 0 0 9 9 0 0 9 0 7 1 0 8 1 0 8 8 0 7 8 0 4 4 0 5 4 0 5 5 0 4 5 0 4 1 0 5 1 0 5 2 0";
    const Scene scene =
        load_collada(R"(<library_geometries><geometry id="wall"><mesh>)" + source("p", wall, 3) +
                         R"(<vertices id="v"><input semantic="POSITION" source="#p"/></vertices><polygons count="1">
<input semantic="VERTEX" source="#v" offset="0"/><ph><p>0 1 2 3</p><h>8 9 10 11</h><h>7 6 5 4</h><h>12 13 14</h></ph>
</polygons></mesh></geometry></library_geometries>)",
                     R"(<node><instance_geometry url="#wall"/></node>)");
    EXPECT_FLOAT_EQ(area_facing_z(scene), 81 - 7 - 1 - 0.5F);
}

TEST_F(MovingModels, ADamagedColladaPolygonIsNamedOrPassedOver) {
    const auto load_polygon = [&](const std::string& offset, const std::string& inside) {
        return load_collada(R"(<library_geometries><geometry id="wall"><mesh>)" + source("p", "0 0 0 2 0 0 0 2 0", 3) +
                                R"(<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<polygons count="1"><input semantic="VERTEX" source="#v" offset=")" +
                                offset + R"("/><ph><p>0 1 2</p>)" + inside +
                                "</ph></polygons></mesh></geometry></library_geometries>",
                            R"(<node><instance_geometry url="#wall"/></node>)");
    };
    EXPECT_THAT([&] { load_polygon("4294967295", ""); },
                testing::ThrowsMessage<Error>(testing::HasSubstr("fewer than three corners")));
    EXPECT_FLOAT_EQ(area_facing_z(load_polygon("0", "<polygons><ph/></polygons>")), 2);
}

}  // namespace
}  // namespace burnish
