# The language level and warnings of all the project's own code.
function(burnish_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -fno-math-errno
    -fno-semantic-interposition
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> # GCC 12 sees overlaps in std::string's operator+ that are not there
    $<$<CONFIG:Release>:-O2> $<$<BOOL:${BURNISH_WERROR}>:-Werror>)
endfunction()

# burnish_layer(NAME [PUBLIC libs...] [PRIVATE libs...]): the current folder as the library burnish_NAME.
function(burnish_layer name)
  cmake_parse_arguments(LINK "" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.hpp)
  list(FILTER sources EXCLUDE REGEX "/${name}/program/|/main\\.cpp$")
  add_library(burnish_${name} STATIC ${sources})
  set_target_properties(burnish_${name} PROPERTIES LINKER_LANGUAGE CXX)
  burnish_compile_options(burnish_${name})
  target_include_directories(burnish_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  target_link_libraries(burnish_${name} PUBLIC ${LINK_PUBLIC} PRIVATE ${LINK_PRIVATE})
endfunction()

# AddressSanitizer, UBSan and the standard library's own checks, for a target and all that link to it.
function(burnish_sanitize target)
  set(options -fsanitize=address,undefined -fno-sanitize-recover=all -g1)
  target_compile_options(${target} PUBLIC ${options} -D_GLIBCXX_ASSERTIONS)
  target_link_options(${target} PUBLIC ${options})
endfunction()
