burnish_layer(scene PUBLIC burnish_image PRIVATE deps::meshoptimizer)

add_executable(burnish_integrate_tables program/integrate_tables.cpp)
burnish_compile_options(burnish_integrate_tables)
target_compile_options(burnish_integrate_tables PRIVATE -O2)  # unoptimised, it would hold a debug build up for a minute
target_link_libraries(burnish_integrate_tables PRIVATE burnish_core)

set(tables ${CMAKE_CURRENT_BINARY_DIR}/albedo_tables.inc)
add_custom_command(OUTPUT ${tables} COMMAND burnish_integrate_tables ${tables} DEPENDS burnish_integrate_tables VERBATIM)
target_sources(burnish_scene PRIVATE ${tables})
target_include_directories(burnish_scene SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
