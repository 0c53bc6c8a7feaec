# The package in BUILD/python: a thin module on the public library, and the Python that makes it pleasant.
if(NOT TARGET deps::pybind11)
  message(STATUS "pybind11 or Python's headers are not installed, so there will be no Python package")
  return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/burnish)
file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS burnish/*.py burnish/*.pyi burnish/py.typed)
foreach(source ${sources})
  configure_file(${source} ${package} COPYONLY)
endforeach()

add_library(burnish_python MODULE module.cpp)
burnish_compile_options(burnish_python)
target_compile_options(burnish_python PRIVATE -O0)  # it only passes calls on, and takes long to optimise
target_link_libraries(burnish_python PRIVATE Burnish::burnish deps::pybind11)
get_target_property(abi deps::pybind11 ABI)
set_target_properties(burnish_python PROPERTIES
  PREFIX ""
  OUTPUT_NAME _core.${abi}
  CXX_VISIBILITY_PRESET hidden
  INSTALL_RPATH $ORIGIN/lib
  LIBRARY_OUTPUT_DIRECTORY $<1:${package}>)

# For setup.py: in a wheel, the package's folder is the prefix of a whole installation.
set(in_wheel COMPONENT wheel EXCLUDE_FROM_ALL)
install(TARGETS burnish_python DESTINATION . ${in_wheel})
install(FILES $<TARGET_FILE:burnish_library> DESTINATION lib RENAME $<TARGET_SONAME_FILE_NAME:burnish_library> ${in_wheel})
install(TARGETS burnish-import burnish-denoise DESTINATION libexec/burnish ${in_wheel})
install(DIRECTORY ${PROJECT_BINARY_DIR}/share/burnish DESTINATION share ${in_wheel})
