#include <regex>

#include "core/child_process.hpp"
#include "core/landlock.hpp"
#include "core/text.hpp"
#include "io/converted_fixture.hpp"
#include "io/scene_file/scene_file.hpp"
#include "support/zip_files.hpp"

namespace burnish {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string part_21(std::string_view schema, const std::string& data) {
    return fmt::format(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
        "FILE_SCHEMA(('{}'));\nENDSEC;\nDATA;\n{}\nENDSEC;\nEND-ISO-10303-21;\n",
        schema, std::regex_replace(data, std::regex(";#"), ";\n#"));
}

// A product in centimetres, whose shape is #10.
std::string step_product(const std::string& shape) {
    return part_21("AUTOMOTIVE_DESIGN", shape + R"(
#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT('Ball','Ball','',(#2));
#4=PRODUCT_DEFINITION_FORMATION('','',#3);#5=PRODUCT_DEFINITION_CONTEXT('',#1,'design');
#6=PRODUCT_DEFINITION('','',#4,#5);#7=PRODUCT_DEFINITION_SHAPE('','',#6);#8=SHAPE_DEFINITION_REPRESENTATION(#7,#10);
#20=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));#21=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#22=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#20,#21))REPRESENTATION_CONTEXT('',''));
#23=CARTESIAN_POINT('',(0.,0.,3.));#24=AXIS2_PLACEMENT_3D('',#23,$,$);)");
}

const std::string step_ball = step_product(R"(#10=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#11),#22);
#11=MANIFOLD_SOLID_BREP('',#12);#12=CLOSED_SHELL('',(#13));#13=ADVANCED_FACE('',(#14),#18,.T.);
#14=FACE_BOUND('',#15,.T.);#15=VERTEX_LOOP('',#16);#16=VERTEX_POINT('',#17);#17=CARTESIAN_POINT('',(0.,0.,1.));
#18=SPHERICAL_SURFACE('',#24,2.);#30=COLOUR_RGB('',1.,0.5,0.);#31=FILL_AREA_STYLE_COLOUR('',#30);
#32=FILL_AREA_STYLE('',(#31));#33=SURFACE_STYLE_FILL_AREA(#32);#34=SURFACE_SIDE_STYLE('',(#33));
#35=SURFACE_STYLE_USAGE(.BOTH.,#34);#36=PRESENTATION_STYLE_ASSIGNMENT((#35));#37=STYLED_ITEM('',(#36),#11);
#38=MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#37),#22);)");

std::string step_reference(const std::string& file) {
    return step_product("#10=SHAPE_REPRESENTATION('',(#24),#22);#11=DOCUMENT_TYPE('');#12=DOCUMENT_FILE('" + file +
                        "','',$,#11,'',$);#13=APPLIED_DOCUMENT_REFERENCE(#12,'',(#6));");
}

class Cad : public ConvertedTest {
protected:
    void SetUp() override { require_extra("occt"); }
};

TEST_F(Cad, StepIsUprightFineAndHasExactNormals) {
    const Scene scene = load("-c [exit] $x.STP", step_ball);
    const Stage stage = stage_scene(scene, {});
    const Instance& ball = instance_named(stage, scene, "Ball");
    const auto from_centre = [&](vec3 position) {
        return transform_point(ball.transform, position) - vec3(0, 0.03F, 0);
    };
    const Mesh& mesh = *ball.mesh;
    for (std::size_t i = 0; i < mesh.positions.size(); ++i)
        ASSERT_THAT(glm::normalize(ball.normal_matrix * mesh.normals[i]),
                    is_near(from_centre(mesh.positions[i]) / 0.02F));
    // No facet sinks by more than a pixel when the ball is 1000 across.
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        const vec3 sum =
            mesh.positions[mesh.indices[i]] + mesh.positions[mesh.indices[i + 1]] + mesh.positions[mesh.indices[i + 2]];
        ASSERT_NEAR(glm::length(from_centre(sum / 3.0F)), 0.02, 0.04 / 1000);
    }
    EXPECT_THAT(stage.materials[ball.material].base_color, is_near(vec3(1, 0.214F, 0), 1e-3));  // from sRGB
    EXPECT_EQ(stage.materials[ball.material].metallic, 0);
}

TEST_F(Cad, IgesIsInItsOwnUnits) {
    const auto line = [](std::string_view text, char section, int number) {
        return fmt::format("{:72}{}{:7}\n", text, section, number);
    };
    const auto fields = [](auto... each) { return (fmt::format("{:>8}", each) + ...); };
    const auto parameters = [&](std::string_view text, int number) {
        return line(fmt::format("{:64}{:8}", text, 1), 'P', number);
    };
    // A flat B-spline patch, of 2 by 1 inches.
    const Scene scene =
        load("m.igs", line("", 'S', 1) + line(",,1Hm,1Hm,1Hm,1Hm,32,38,6,308,15,1Hm,1.,1,4HINCH,1,1.,", 'G', 1) +
                          line("15H20000101.000000,1E-6,9.,,,11,0;", 'G', 2) +
                          line(fields(128, 1, 0, 0, 0, 0, 0, 0, "00000000"), 'D', 1) +
                          line(fields(128, 0, 0, 2, 0), 'D', 2) +
                          parameters("128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,", 1) +
                          parameters("0.,0.,0.,2.,0.,0.,0.,0.,1.,2.,0.,1.,0.,1.,0.,1.;", 2) +
                          line("S      1G      2D      2P      2", 'T', 1));
    EXPECT_THAT(bounds_of(scene).size(), is_near(vec3(0.0508F, 0.0254F, 0), 1e-6));
}

TEST_F(Cad, PartsInOtherFilesAreFoundAndConfined) {
    if (!has_landlock()) GTEST_SKIP() << "this system has no Landlock";
    scratch.write("in/m.zip", zip_bytes({{"m.step", step_reference("ball.stp")}, {"Ball.stp", step_ball}}));
    EXPECT_NEAR(bounds_of(load_confined("in/m.zip/m.step", "in")).size().y, 0.04, 1e-4);
    EXPECT_GT(count_triangles(load("in/m.step", step_reference(scratch.write("ball.stp", step_ball)))), 0);
    EXPECT_THAT([&] { load_confined("in/m.step", "in"); }, fails_with("m.step"));
}

TEST_F(Cad, BrokenFilesSayWhy) {
    for (const std::string name : {"m.step", "m.iges"})
        EXPECT_THAT([&] { load(name, "not a model"); },
                    fails_with(name + ": Open CASCADE cannot read it: it is damaged"));
}

std::string ifc_wall(std::string_view schema, const std::string& shape, const std::string& site_shape = "$") {
    return part_21(schema, shape + R"(
#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#2=IFCUNITASSIGNMENT((#1));#3=IFCCARTESIANPOINT((0.,0.,0.));
#4=IFCAXIS2PLACEMENT3D(#3,$,$);#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#4,$);
#6=IFCPROJECT('0000000000000000000001',#12,'P',$,$,$,$,(#5),#2);#7=IFCLOCALPLACEMENT($,#4);
#8=IFCPRODUCTDEFINITIONSHAPE($,$,(#20));#12=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);
#9=IFCBUILDINGELEMENTPROXY('0000000000000000000002',#12,'Wall',$,$,#7,#8,$,$);
#10=IFCSITE('0000000000000000000003',#12,'S',$,$,#7,)" +
                               site_shape + R"(,$,.ELEMENT.,$,$,$,$,$);
#11=IFCRELAGGREGATES('0000000000000000000004',#12,$,$,#6,(#10));
#13=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000005',#12,$,$,(#9),#10);)");
}

const std::string ifc_extruded = ifc_wall("IFC2X3", R"(#20=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#21));
#21=IFCEXTRUDEDAREASOLID(#22,#4,#23,3000.);#22=IFCRECTANGLEPROFILEDEF(.AREA.,$,#24,2000.,500.);
#23=IFCDIRECTION((0.,0.,1.));#24=IFCAXIS2PLACEMENT2D(#25,$);#25=IFCCARTESIANPOINT((0.,0.));)");

const std::string ifc_wall_name = "IfcBuildingElementProxy_Wall_0000000000000000000002";

class Ifc : public ConvertedTest {
protected:
    void SetUp() override { require_extra("ifc"); }
};

TEST_F(Ifc, BothSchemasAreUprightAndInMetres) {
    const std::string face_set = ifc_wall("IFC4", R"(#20=IFCSHAPEREPRESENTATION(#5,'Body','Tessellation',(#21));
#21=IFCTRIANGULATEDFACESET(#22,$,$,((1,2,3)),$);#22=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(2000.,0.,0.),(0.,500.,3000.)));)");
    for (const auto& [text, name] : {std::pair(ifc_extruded, ifc_wall_name), {face_set, "Wall"}}) {
        const Scene scene = load("--version.ifc", text);
        EXPECT_THAT(instance_named(stage_scene(scene, {}), scene, name).bounds.size(), is_near(vec3(2, 3, 0.5F)));
    }
    EXPECT_THAT(warnings.lines, IsEmpty());
}

// A block of a square metre, `height` metres high, that stands `x` metres along.
std::string ifc_block(int id, int x, int height) {
    return fmt::format(
        "#{0}=IFCEXTRUDEDAREASOLID(#{0}1,#4,#{0}2,{2}000.);#{0}1=IFCRECTANGLEPROFILEDEF(.AREA.,$,#{0}3,1000.,1000.);"
        "#{0}2=IFCDIRECTION((0.,0.,1.));#{0}3=IFCAXIS2PLACEMENT2D(#{0}4,$);#{0}4=IFCCARTESIANPOINT(({1}000.,0.));",
        id, x, height);
}

// The wall is two blocks with styles alike, and a ball that only IfcConvert can make. The site has no style.
const std::string ifc_styled = ifc_wall("IFC2X3", ifc_block(21, 2, 1) + ifc_block(22, 4, 2) + ifc_block(23, 6, 3) + R"(
#20=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#21,#22,#24));#24=IFCCSGSOLID(#25);#25=IFCSPHERE(#4,500.);
#30=IFCCOLOURRGB($,1.,0.5,0.);#31=IFCSURFACESTYLERENDERING(#30,0.,$,$,$,$,$,$,.FLAT.);
#32=IFCSURFACESTYLE('Oak',.BOTH.,(#31));#33=IFCPRESENTATIONSTYLEASSIGNMENT((#32));#34=IFCSTYLEDITEM(#21,(#33),$);
#35=IFCSURFACESTYLE('Oak',.BOTH.,(#31));#36=IFCPRESENTATIONSTYLEASSIGNMENT((#35));#37=IFCSTYLEDITEM(#22,(#36),$);
#40=IFCPRODUCTDEFINITIONSHAPE($,$,(#41));#41=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#23));)",
                                        "#40");

TEST_F(Ifc, AReleasedSceneFileKeepsItsEdits) {
    const auto no_names = [] { return std::vector<std::string>(); };
    const auto load_input = [](const std::vector<std::string>& inputs, const LoadContext& context) {
        const Scene scene = load_model(inputs.at(0), context);
        return Project{inputs, std::make_shared<const Scene>(scene), scene};
    };
    scratch.write("m.ifc", ifc_styled);
    const std::string saved = R"({"version": 1, "inputs": ["m.ifc"],
        "materials": [{"name": "<IFCDefault>", "index": 2, "roughness": 0.125},
                      {"name": "Oak", "index": 1, "roughness": 0.25}],
        "nodes": [{"name": "IfcBuildingElementProxy_Wall_0000000000000000000002", "index": 1,
                   "translation": [0, 0, 10000], "hidden_parts": [0]}]})";
    const Catalog catalog{no_names, no_names, no_names, [](const std::string&) {}, load_input, nullptr};
    const Scene scene = decode_scene(saved, scratch / "m.json", catalog, {warnings.monitor()}).scene;
    EXPECT_THAT(warnings.lines, IsEmpty());

    const Stage stage = stage_scene(scene, {});
    std::map<long, Instance> by_x;
    for (const Instance& instance : stage.instances) by_x[std::lround(instance.bounds.center().x)] = instance;
    ASSERT_THAT(by_x, ElementsAre(testing::Key(0), testing::Key(4), testing::Key(6)));
    EXPECT_EQ(stage.instances.size(), 3);
    EXPECT_NEAR(by_x[0].bounds.size().y, 1, 0.02);  // the ball's facets turn by a quarter of a radian
    EXPECT_NEAR(by_x[4].bounds.min.y - by_x[6].bounds.min.y, 10, 1e-4);
    EXPECT_EQ(stage.materials[by_x[4].material].roughness, 0.25F);
    EXPECT_EQ(stage.materials[by_x[6].material].roughness, 0.125F);
    EXPECT_EQ(stage.materials[by_x[6].material].name, "<IFCDefault>");
}

class Blend : public ConvertedTest {
protected:
    void SetUp() override { require_extra("blender"); }

    void run_blender(const std::string& script, const Path& folder) const {
        ChildProcess blender({.words = {extra("blender").find(), "-b", "--factory-startup", "--python-exit-code", "1",
                                        "--python-expr", script},
                              .folder = folder,
                              .environment = {"PATH=/usr/bin:/bin", "PYTHONPATH="}});
        ASSERT_EQ(blender.wait(), 0) << blender.log();
    }
};

TEST_F(Blend, IsAsBlenderWouldRenderItButRunsNoScript) {
    write_swatch("in/maps/red.png", {200, 0, 0, 255});
    create_directories(scratch / "in/parts");
    const std::string script = R"(import bpy, os
def save(name):
    bpy.ops.wm.save_as_mainfile(filepath=os.path.abspath(name))
    bpy.ops.file.make_paths_relative()
    bpy.ops.wm.save_mainfile()
tree = bpy.data.materials['Material'].node_tree
texture, diffuse = tree.nodes.new('ShaderNodeTexImage'), tree.nodes.new('ShaderNodeBsdfDiffuse')
texture.image = bpy.data.images.load(os.path.abspath('maps/red.png'))
tree.links.new(texture.outputs[0], diffuse.inputs[0])
tree.links.new(diffuse.outputs[0], tree.nodes['Material Output'].inputs[0])
save('parts/cube.blend')
bpy.ops.wm.read_factory_settings(use_empty=True)
with bpy.data.libraries.load(os.path.abspath('parts/cube.blend'), link=True) as (_, linked):
    linked.objects = ['Cube']
bpy.context.scene.collection.objects.link(linked.objects[0])
bpy.ops.mesh.primitive_plane_add(location=(0, 0, 4))
array = bpy.context.object.modifiers.new('', 'ARRAY')
array.count, array.show_viewport = 3, False
bpy.ops.mesh.primitive_cube_add(size=50)
bpy.context.object.hide_render = True
text = bpy.data.texts.new('run.py')
text.write(f'open({os.path.abspath("ran")!r}, "w")')
text.use_module = True
save('--python-expr x.blend'))";
    ASSERT_NO_FATAL_FAILURE(run_blender(script, scratch / "in"));
    std::vector<ZipEntry> members;
    for (const char* name : {"--python-expr x.blend", "parts/cube.blend", "maps/red.png"})
        members.push_back({name, read_file(scratch / "in" / name)});
    scratch.write("m.zip", zip_bytes(members));

    for (const Path folder : {"in", "m.zip"}) {
        const Scene scene = load_model(scratch / folder / members[0].name, {.monitor = warnings.monitor()});
        const Stage stage = stage_scene(scene, {});
        EXPECT_THAT(stage.whole.max, is_near(vec3(5, 4, 1)));
        const TextureMap& map = stage.materials[instance_named(stage, scene, "Cube").material].map(Slot::base_color);
        EXPECT_TRUE(map && map.image->at(0, 0).r == 200) << folder;
    }
    EXPECT_THAT(warnings.lines, IsEmpty());
    EXPECT_FALSE(path_exists(scratch / "in/ran"));

    if (!has_landlock()) GTEST_SKIP() << "this system has no Landlock";
    rename(scratch / "in/parts", scratch / "parts");
    create_directory_symlink(scratch / "parts", scratch / "in/parts");
    EXPECT_EQ(count_triangles(load_confined("in" / Path(members[0].name), "in")), 6);
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("confined")));
}

TEST_F(Blend, AreaLightsAreRectangles) {
    const std::string script = R"(import bpy, math, os
bpy.data.objects.remove(bpy.data.objects['Light'])
panel = bpy.data.lights.new('Panel', 'AREA')
panel.shape, panel.size, panel.size_y, panel.energy = 'RECTANGLE', 2, 0.5, 10 * math.pi
for name, scale, turn in (('A', 1, 0), ('B', 3, math.pi / 2)):
    item = bpy.data.objects.new(name, panel)
    item.scale.x, item.rotation_euler.z = scale, turn
    bpy.context.scene.collection.objects.link(item)
bpy.ops.wm.save_as_mainfile(filepath=os.path.abspath('m.blend')))";
    ASSERT_NO_FATAL_FAILURE(run_blender(script, scratch.path()));
    const Scene scene = load_model(scratch / "m.blend", {.monitor = warnings.monitor()});
    std::vector<vec3> sizes;
    const Stage stage = stage_scene(scene, {.scale_lights = false});
    for (const Light& light : stage.lights) {
        EXPECT_EQ(light.type, LightType::rectangle);
        EXPECT_THAT(light.direction, is_near(vec3(0, -1, 0)));
        EXPECT_NEAR(light.intensity, 10, 1e-3);
        sizes.emplace_back(light.size, 0);
    }
    EXPECT_THAT(sizes, testing::UnorderedElementsAre(is_near(vec3(2, 0.5F, 0)), is_near(vec3(0.5F, 6, 0))));
    EXPECT_THAT(warnings.lines, IsEmpty());
}

// With none of the machine's extras in sight.
class NoExtras : public ModelTest {
protected:
    void SetUp() override {
        for (const char* name : {"PATH", "CONDA_PREFIX", "BURNISH_EXTRAS"}) {
            saved_[name] = environment_variable(name);
            setenv(name, scratch.path().c_str(), 1);
        }
    }
    void TearDown() override {
        for (const auto& [name, value] : saved_) setenv(name.c_str(), value.c_str(), 1);
    }

    void stand_in_for_blender(const std::string& script) const {
        permissions(scratch.write("blender/bin/blender", "#!/bin/sh\n" + script), std::filesystem::perms::owner_all);
    }

private:
    std::map<std::string, std::string> saved_;
};

TEST_F(NoExtras, OneLineSaysHowToGetEach) {
    for (const auto& [file, name] :
         {std::pair("m.usdz", "usd"), {"m.igs", "occt"}, {"m.ifc", "ifc"}, {"m.blend", "blender"}}) {
        const auto line = testing::AllOf(HasSubstr(file), HasSubstr(fmt::format("install-extras {}", name)),
                                         testing::Not(HasSubstr("\n")));
        const auto open = [&, model = file] { load(model, "x"); };
        EXPECT_THAT(open, testing::ThrowsMessage<Error>(line));
    }
}

TEST_F(NoExtras, AssimpStillReadsIfc) {
    EXPECT_THAT(bounds_of(load("m.ifc", ifc_extruded)).size(), is_near(vec3(2, 3, 0.5F)));
    EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("install-extras ifc")));
}

TEST_F(NoExtras, AConverterThatFailsLeavesNothing) {
    stand_in_for_blender("echo Blender 9.1.0 beta");
    EXPECT_EQ(extra("blender").version(extra("blender").find()), "9.1.0");
    stand_in_for_blender("pwd > \"$BURNISH_EXTRAS/folder\"; kill -SEGV $$");
    EXPECT_THAT([&] { load("m.blend", "x"); }, fails_with("m.blend: Blender crashed"));
    EXPECT_FALSE(path_exists(trim(read_file(scratch / "folder"))));
}

}  // namespace
}  // namespace burnish
