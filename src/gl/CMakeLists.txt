burnish_layer(gl PUBLIC burnish_scene deps::glad PRIVATE deps::glfw)

set(shader_folder ${PROJECT_SOURCE_DIR}/resources/shaders)
set(shader_table ${CMAKE_CURRENT_BINARY_DIR}/embedded_shaders.inc)
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS ${shader_folder}/*)
add_custom_command(
  OUTPUT ${shader_table}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${shader_folder} -DOUTPUT=${shader_table} -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  DEPENDS ${shaders} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  VERBATIM)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(shader_inputs ${CMAKE_CURRENT_BINARY_DIR}/shader_inputs.inc)
add_custom_command(
  OUTPUT ${shader_inputs}
  COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/cmake/shader_inputs.py ${shader_folder} ${shader_inputs}
  DEPENDS ${shaders} ${PROJECT_SOURCE_DIR}/cmake/shader_inputs.py
  VERBATIM)
target_sources(burnish_gl PRIVATE ${shader_table} ${shader_inputs})
target_include_directories(burnish_gl SYSTEM PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>)
