cmake_minimum_required(VERSION 3.25)
project(Burnish VERSION 1.0.0 DESCRIPTION "A physically based renderer" LANGUAGES C CXX)

option(BURNISH_PROGRAMS "Build the program, the Python package and the tools, beside the library" ${PROJECT_IS_TOP_LEVEL})
option(BURNISH_TESTS "Build the tests too, with the programs" ON)
option(BURNISH_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(BURNISH_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(cmake/layer.cmake)
add_subdirectory(third_party)

# Each layer links only to those before it.
foreach(layer core image scene io content trace probes gl ibl render workspace api)
  add_subdirectory(src/${layer})
endforeach()

if(BURNISH_SANITIZE OR BURNISH_FUZZ)
  burnish_sanitize(burnish_core)
  target_compile_options(burnish_trace PRIVATE -O2)  # its tests trace millions of paths
endif()

# A project that fetches Burnish gets the library alone.
if(NOT BURNISH_PROGRAMS)
  return()
endif()

add_subdirectory(src/viewer)
add_subdirectory(src/cli)
add_subdirectory(src/python)
add_subdirectory(tools/benchmark)
add_subdirectory(tools/generate)

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(examples/thumbnail)
  burnish_compile_options(thumbnail)
  add_subdirectory(packaging)
endif()

if(BURNISH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
