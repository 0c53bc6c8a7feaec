burnish_layer(core PUBLIC deps::fmt deps::glm PRIVATE deps::threads deps::tbb ${CMAKE_DL_LIBS})
# The formulas in its lib folder compile as C++ too.
target_include_directories(burnish_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/resources/shaders>)

# The build tree holds the bundled files where an installed tree does, so nothing reads the source tree at run time.
set(source ${PROJECT_SOURCE_DIR}/resources)
set(copy ${PROJECT_BINARY_DIR}/share/burnish)
set(list ${CMAKE_CURRENT_BINARY_DIR}/resources.txt)
file(GLOB_RECURSE resources CONFIGURE_DEPENDS ${source}/*)
list(FILTER resources EXCLUDE REGEX "/resources/shaders/")  # these are embedded
file(CONFIGURE OUTPUT ${list} CONTENT "@resources@" @ONLY)  # changes when a file is removed
add_custom_command(
  OUTPUT ${list}.copied
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${copy}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${source} ${copy}
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${copy}/shaders
  COMMAND ${CMAKE_COMMAND} -E touch ${list}.copied
  DEPENDS ${resources} ${list}
  COMMENT "Copying the bundled resources"
  VERBATIM)
add_custom_target(burnish_resources DEPENDS ${list}.copied)
add_dependencies(burnish_core burnish_resources)
