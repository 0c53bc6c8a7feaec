find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# One program for each layer: tests/LAYER becomes test_LAYER.
foreach(layer core image scene io trace gl ibl render api viewer cli)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(test_${layer} ${sources})
  burnish_compile_options(test_${layer})
  target_include_directories(test_${layer} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(test_${layer} PRIVATE burnish_${layer} deps::json GTest::gmock GTest::gtest_main rapidcheck)
  add_test(NAME ${layer} COMMAND test_${layer} --gtest_brief=1)
  set_tests_properties(${layer} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endforeach()

# These make their input with the formats' own libraries.
target_link_libraries(test_image PRIVATE deps::openexr deps::tiff deps::webp deps::stb deps::deflate)
target_link_libraries(test_io PRIVATE deps::openexr)

add_subdirectory(fuzz)
