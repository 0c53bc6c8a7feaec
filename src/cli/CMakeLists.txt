burnish_layer(cli PUBLIC burnish_viewer PRIVATE deps::cli11 deps::json)
target_compile_definitions(burnish_cli PRIVATE BURNISH_VERSION="${PROJECT_VERSION}")

add_executable(burnish program/main.cpp program/heap.cpp)
burnish_compile_options(burnish)
target_link_libraries(burnish PRIVATE burnish_cli)
set_target_properties(burnish PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
