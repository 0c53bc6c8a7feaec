burnish_layer(gl PUBLIC burnish_image deps::glad PRIVATE deps::glfw)

set(shader_folder ${PROJECT_SOURCE_DIR}/resources/shaders)
set(shader_table ${CMAKE_CURRENT_BINARY_DIR}/embedded_shaders.inc)
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS ${shader_folder}/*)
add_custom_command(
  OUTPUT ${shader_table}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${shader_folder} -DOUTPUT=${shader_table} -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  DEPENDS ${shaders} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  VERBATIM)
target_sources(burnish_gl PRIVATE ${shader_table})
target_include_directories(burnish_gl PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
