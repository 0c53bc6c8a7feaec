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

    // Takes one number of a property from 0 to `end` in a second.
    static void animate(Fbx& fbx, int target, const char* property, const char* number, int end) {
        fbx.objects += object(R"(AnimationStack: 90, "AnimStack::wave", "")", "") +
                       object(R"(AnimationLayer: 91, "AnimLayer::base", "")", "") +
                       object(R"(AnimationCurveNode: 92, "AnimCurveNode::c", "")", "") +
                       object(R"(AnimationCurve: 93, "AnimCurve::", "")", "",
                              array("KeyTime", "0,46186158000") + array("KeyValueFloat", fmt::format("0,{}", end)));
        fbx.connections += link(91, 90) + link(92, 91) +
                           fmt::format("C: \"OP\",92,{},\"{}\"\nC: \"OP\",93,92,\"d|{}\"\n", target, property, number);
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
    animate(fbx, 2, "Lcl Rotation", "Z", 90);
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
    load_fbx({.objects = object(R"(AnimationCurveNode: 92, "AnimCurveNode::Visibility", "")", "")});
    load_collada(R"(<library_lights><light id="lamp"><technique_common><point><color sid="color">1 1 1</color></point>
</technique_common></light></library_lights><library_animations>)" +
                     animation("a", "0 1", "0 1", "lamp/color.R") + "</library_animations>",
                 R"(<node name="sail"><instance_geometry url="#g"/></node>)");
    EXPECT_THAT(warnings.lines,
                testing::IsSupersetOf({testing::HasSubstr("'Visibility'"), testing::HasSubstr("'lamp/color.R'")}));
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

}  // namespace
}  // namespace burnish
