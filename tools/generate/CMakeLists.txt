file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(generate ${sources})
burnish_compile_options(generate)
target_link_libraries(generate PRIVATE burnish_image)

add_custom_target(assets
  COMMAND generate ${PROJECT_SOURCE_DIR}/resources
  COMMENT "Making the bundled panoramas, texture sets and props"
  USES_TERMINAL VERBATIM)
