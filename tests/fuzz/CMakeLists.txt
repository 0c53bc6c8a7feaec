# Each NAME.cpp here is a libFuzzer target, fuzz_NAME:
#   CXX=clang++ cmake -B build-fuzz -DBURNISH_FUZZ=ON && cmake --build build-fuzz --target fuzz_obj
#   build-fuzz/tests/fuzz/fuzz_obj -max_total_time=300 CORPUS
# Put small valid files in CORPUS first, or few inputs get past the header.
option(BURNISH_FUZZ "Build the fuzzers, with ASan and UBSan; needs Clang" OFF)
file(GLOB fuzzers CONFIGURE_DEPENDS *.cpp)

function(burnish_fuzz_options target)
  burnish_compile_options(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${target} PRIVATE burnish_content deps::json deps::pugixml)
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
endfunction()

if(NOT BURNISH_FUZZ)
  # Compiled all the same, so that they are linted and do not rot.
  add_library(fuzz_sources OBJECT ${fuzzers})
  burnish_fuzz_options(fuzz_sources)
  return()
endif()

if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "BURNISH_FUZZ needs Clang: configure a new build folder with CXX=clang++")
endif()
target_compile_options(burnish_core PUBLIC -fsanitize=fuzzer-no-link)
target_link_options(burnish_core PUBLIC -fsanitize=fuzzer-no-link)

foreach(source ${fuzzers})
  cmake_path(GET source STEM name)
  add_executable(fuzz_${name} ${source})
  burnish_fuzz_options(fuzz_${name})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
