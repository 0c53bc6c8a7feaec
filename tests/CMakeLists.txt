find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

file(GENERATE OUTPUT paths.cpp CONTENT "#include \"support/paths.hpp\"
burnish::Path burnish::source_folder() { return R\"(${PROJECT_SOURCE_DIR})\"; }
burnish::Path burnish::program_path() { return R\"($<TARGET_FILE:burnish>)\"; }
")
add_library(test_paths STATIC ${CMAKE_CURRENT_BINARY_DIR}/paths.cpp)
target_include_directories(test_paths PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_paths PRIVATE burnish_core)

# One program for each layer: tests/LAYER becomes test_LAYER.
foreach(layer core image scene io content trace probes gl ibl render workspace viewer cli)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  add_executable(test_${layer} ${sources})
  burnish_compile_options(test_${layer})
  # Tests take longer to optimise than to run; at this level GCC cannot force inlining.
  target_compile_options(test_${layer} PRIVATE "$<$<CONFIG:Release>:-Og;-UGLM_FORCE_INLINE>")
  target_include_directories(test_${layer} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(test_${layer} PRIVATE burnish_${layer} test_paths deps::json GTest::gmock GTest::gtest_main rapidcheck)
  add_test(NAME ${layer} COMMAND test_${layer} --gtest_brief=1)
  # Mesa offers 4.5 unless it is held back.
  set_tests_properties(${layer} PROPERTIES ENVIRONMENT
    "RC_PARAMS=seed=1;MESA_GL_VERSION_OVERRIDE=3.3;MESA_GLSL_VERSION_OVERRIDE=330")
endforeach()

# These make their input with the formats' own libraries.
target_link_libraries(test_image PRIVATE deps::openexr deps::tiff deps::webp deps::stb deps::deflate deps::avif deps::zstd)
target_link_libraries(test_io PRIVATE deps::openexr)
target_link_libraries(test_cli PRIVATE deps::openexr)
target_link_libraries(test_content PRIVATE deps::openexr)
foreach(layer io content cli)
  target_link_libraries(test_${layer} PRIVATE deps::deflate)  # for zips
endforeach()

add_subdirectory(io/helper)
add_subdirectory(viewer/drop)
target_link_libraries(test_workspace PRIVATE Burnish::burnish)
target_link_libraries(test_cli PRIVATE Burnish::burnish)

# These drive the program itself.
add_dependencies(test_cli burnish)
add_dependencies(test_viewer burnish)
add_test(NAME installed COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/installed ${PROJECT_BINARY_DIR})

# A user's program, in the oldest C++ that the public header allows.
add_executable(whole_header cli/released/whole_header.cpp)
set_target_properties(whole_header PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
target_compile_options(whole_header PRIVATE -O0 -Wall -Wextra -Wpedantic $<$<BOOL:${BURNISH_WERROR}>:-Werror>)
target_link_libraries(whole_header PRIVATE Burnish::burnish)
add_dependencies(test_cli whole_header)
target_compile_definitions(test_cli PRIVATE WHOLE_HEADER_PROGRAM="$<TARGET_FILE:whole_header>")

if(TARGET burnish_python)
  get_target_property(python deps::pybind11 INTERPRETER)
  add_test(NAME python COMMAND ${python} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()

add_subdirectory(fuzz)
