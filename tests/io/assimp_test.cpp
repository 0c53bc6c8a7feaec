#include <fcntl.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <future>
#include <locale>
#include <thread>

#include "io/model_fixture.hpp"
#include "io/models/assimp/isolation.hpp"
#include "support/three_mf_file.hpp"

namespace burnish {
namespace {

using AssimpFormats = ModelTest;

std::string amf_triangle(int width) {
    return fmt::format(R"(<?xml version="1.0"?><amf unit="inch"><object id="0"><mesh><vertices>
<vertex><coordinates><x>0</x><y>0</y><z>0</z></coordinates></vertex>
<vertex><coordinates><x>{}</x><y>0</y><z>0</z></coordinates></vertex>
<vertex><coordinates><x>0</x><y>2</y><z>3</z></coordinates></vertex>
</vertices><volume><triangle><v1>0</v1><v2>1</v2><v3>2</v3></triangle></volume></mesh></object></amf>)",
                       width);
}

TEST_F(AssimpFormats, AmfIsTurnedUprightAndIntoMetres) {
    for (const std::string& bytes : {amf_triangle(1), three_mf_file({{"m.amf", amf_triangle(1)}})}) {
        EXPECT_THAT(bounds_of(load("m.amf", bytes)).size(), is_near(0.0254F * vec3(1, 3, 2)));
    }
}

TEST_F(AssimpFormats, X3dMayUseAGroupAgain) {
    const Scene scene = load("m.x3d", R"(<?xml version="1.0"?><X3D profile="Interchange" version="3.3"><Scene>
<Group DEF="sail"><Shape><Appearance><Material diffuseColor="1 0 0"/></Appearance>
<IndexedFaceSet coordIndex="0 1 2 -1"><Coordinate point="0 0 0 1 0 0 0 2 0"/></IndexedFaceSet>
</Shape></Group><Transform translation="0 5 0"><Group USE="sail"/></Transform></Scene></X3D>)");
    EXPECT_THAT(bounds_of(scene).max, is_near(vec3(1, 7, 0)));
    EXPECT_EQ(scene.materials.at(0).base_color, vec3(1, 0, 0));
}

TEST_F(AssimpFormats, ColladaIsTurnedUprightAndIntoMetres) {
    const Scene scene = load("m.dae", R"(<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
<library_geometries><geometry id="g"><mesh>
  <source id="p"><float_array id="a" count="9">0 0 0 100 0 0 0 0 200</float_array><technique_common>
    <accessor source="#a" count="3" stride="3">
      <param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>
    </accessor></technique_common></source>
  <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
  <triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="s"><node><instance_geometry url="#g"/></node></visual_scene>
</library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>)");
    EXPECT_THAT(bounds_of(scene).max, is_near(vec3(1, 2, 0)));
}

// A triangle 1 m wide and 2 m high, in Z-up centimetres, with roughness 0.3 and metalness 0.75 as Blender stores them.
TEST_F(AssimpFormats, BlendersFbxGetsWhatItsGlbWouldHold) {
    const Scene scene = load("m.fbx", R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
  FBXVersion: 7400
  Creator: "Blender"
}
GlobalSettings: {
  Properties70: {
    P: "UpAxis", "int", "Integer", "",2
    P: "FrontAxis", "int", "Integer", "",1
    P: "FrontAxisSign", "int", "Integer", "",-1
    P: "UnitScaleFactor", "double", "Number", "",1
  }
}
Objects: {
  Geometry: 1, "Geometry::sail", "Mesh" {
    Vertices: *9 {
      a: 0,0,0,100,0,0,0,0,200
    }
    PolygonVertexIndex: *3 {
      a: 0,1,-3
    }
    LayerElementMaterial: 0 {
      MappingInformationType: "AllSame"
      ReferenceInformationType: "IndexToDirect"
      Materials: *1 {
        a: 0
      }
    }
    Layer: 0 {
      LayerElement: {
        Type: "LayerElementMaterial"
        TypedIndex: 0
      }
    }
  }
  Model: 2, "Model::sail", "Mesh" {
    Version: 232
  }
  Material: 3, "Material::brass", "" {
    ShadingModel: "Phong"
    Properties70: {
      P: "DiffuseColor", "Color", "", "A",0.5,0.25,0.125
      P: "Shininess", "double", "Number", "",49
      P: "ShininessExponent", "Number", "", "A",49
      P: "ReflectionFactor", "Number", "", "A",0.75
    }
  }
}
Connections: {
  C: "OO",2,0
  C: "OO",1,2
  C: "OO",3,2
}
)");
    EXPECT_THAT(bounds_of(scene).max, is_near(vec3(1, 2, 0)));
    const Material& brass = scene.materials.at(0);
    EXPECT_THAT(brass.base_color, is_near(vec3(0.5F, 0.25F, 0.125F)));
    EXPECT_THAT(vec3(brass.roughness, brass.metallic, brass.specular), is_near(vec3(0.3F, 0.75F, 1)));
}

TEST_F(AssimpFormats, BrokenFilesSayWhy) {
    for (const char* name : {"m.fbx", "m.dae", "m.amf", "m.x3d", "m.ifc", "m.3ds", "m.lwo"}) {
        EXPECT_THAT([&] { load(name, "not a model of any kind"); }, fails_with(name));
    }
}

// A copy of this process would inherit the locks that the busy threads hold, so none may be made.
TEST_F(AssimpFormats, LoadOnSeveralThreadsWhileOthersHoldLocks) {
    static std::atomic<int> forks = 0;
    pthread_atfork([] { ++forks; }, nullptr, nullptr);
    const std::jthread busy([](const std::stop_token& stop) {
        while (!stop.stop_requested()) std::locale::global(std::locale(std::locale(), new std::numpunct<char>));
    });
    const auto load_triangles = [&](int width) {
        const std::string text = amf_triangle(width);
        for (int i = 0; i < 5; ++i) EXPECT_EQ(area_facing_z(read_model(text, scratch / "m.amf")), width);
    };
    std::vector<std::future<void>> loads;
    for (int width = 1; width <= 4; ++width) loads.push_back(std::async(std::launch::async, load_triangles, width));
    for (std::future<void>& each : loads) each.get();
    EXPECT_EQ(forks, 0);
}

std::string run_helper(const std::string& order, const std::stop_token& stop = {},
                       const Path& program = UNRULY_HELPER) {
    const auto files = [](const std::string& name) {
        return name == "large" ? std::optional(std::string(2'000'000, 'x')) : std::nullopt;
    };
    return run_isolated(program, order, files, {1, 64 << 20}, stop);
}

TEST(Isolation, TheHelperHasOnlyTheFilesThatItIsGiven) {
    EXPECT_TRUE(run_helper("large") == std::string(2'000'000, 'x'));
    EXPECT_EQ(run_helper(UNRULY_HELPER), "refused");
    const int inheritable = fcntl(STDERR_FILENO, F_DUPFD, 20);  // past the four that the helper is given
    EXPECT_EQ(run_helper(fmt::format("descriptor {}", inheritable)), "closed");
    EXPECT_EQ(run_helper("descriptor 0"), "open");
    close(inheritable);
}

TEST(Isolation, SurvivesWhateverTheHelperDoes) {
    EXPECT_THAT([] { run_helper("throw"); }, fails_with("its own cause"));
    EXPECT_THAT([] { run_helper("crash"); }, fails_with("crashed"));
#ifndef __SANITIZE_ADDRESS__  // whose operator new aborts, and never throws
    EXPECT_THAT([] { run_helper("allocate"); }, fails_with("bad_alloc"));
#endif
    EXPECT_THAT([] { run_helper("spin"); }, fails_with("did not finish"));
    EXPECT_THAT([] { run_helper("", {}, "/nonexistent/helper"); },
                fails_with("cannot start the importer /nonexistent/helper"));
}

TEST(Isolation, CancellingLeavesNoProcess) {
    static std::stop_source cancel;  // GCC 12 takes one on the stack for uninitialised
    cancel.request_stop();
    EXPECT_THROW(run_helper("sleep", cancel.get_token()), Cancelled);
    EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
}

}  // namespace
}  // namespace burnish
