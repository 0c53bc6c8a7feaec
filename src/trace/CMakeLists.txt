burnish_layer(trace PUBLIC burnish_scene PRIVATE deps::embree)
# Comparisons of floats may then become vector instructions, and "omp simd" needs no OpenMP library.
target_compile_options(burnish_trace PRIVATE -fno-trapping-math -fopenmp-simd)
# A path's many small functions are worth inlining.
target_compile_options(burnish_trace PRIVATE $<$<CONFIG:Release>:-O3>)

# The helper program that runs Open Image Denoise. It must not load the C++ library.
add_executable(burnish-denoise program/denoise.cpp)
burnish_compile_options(burnish-denoise)
target_include_directories(burnish-denoise PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_options(burnish-denoise PRIVATE -fno-exceptions)
target_link_libraries(burnish-denoise PRIVATE ${CMAKE_DL_LIBS})
target_link_options(burnish-denoise PRIVATE LINKER:--as-needed)
set_target_properties(burnish-denoise PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/libexec/burnish>)
add_dependencies(burnish_trace burnish-denoise)
