burnish_layer(io PUBLIC burnish_scene PRIVATE deps::json deps::draco deps::meshoptimizer deps::pugixml)
target_link_libraries(burnish_io PRIVATE deps::tinyobjloader deps::zip deps::deflate deps::utf8proc deps::iconv)

# The helper program that runs Assimp. Whatever links to this layer needs it at run time, and finds it by this path.
file(GLOB importer_sources CONFIGURE_DEPENDS models/assimp/importer/*)
get_target_property(layer_sources burnish_io SOURCES)
list(REMOVE_ITEM layer_sources ${importer_sources})
set_target_properties(burnish_io PROPERTIES SOURCES "${layer_sources}")
add_executable(burnish-import
  ${importer_sources} models/assimp/isolation.cpp models/assimp/packing.cpp models/geometry.cpp)
burnish_compile_options(burnish-import)
target_link_libraries(burnish-import PRIVATE burnish_scene deps::assimp deps::pugixml deps::deflate)
target_link_options(burnish-import PRIVATE LINKER:--as-needed)
# The generator expression keeps multi-configuration generators from adding a folder.
set_target_properties(burnish-import PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/libexec/burnish>)
add_dependencies(burnish_io burnish-import)
