# Burnish::burnish holds the layers and shows only the public header's names, so that its users need none of our
# dependencies' headers. The program links the layers directly, and starts the sooner for it.
add_library(burnish_library SHARED calls.cpp from_memory.cpp session.cpp)
add_library(Burnish::burnish ALIAS burnish_library)
burnish_compile_options(burnish_library)
set_target_properties(burnish_library PROPERTIES
  OUTPUT_NAME burnish
  EXPORT_NAME burnish
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON
  INTERFACE_COMPILE_FEATURES cxx_std_17
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(burnish_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(burnish_library PRIVATE burnish_workspace)
target_link_options(burnish_library PRIVATE LINKER:--exclude-libs,ALL LINKER:--no-undefined)
