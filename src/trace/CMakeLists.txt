burnish_layer(trace PUBLIC burnish_scene PRIVATE deps::embree)
# Comparisons of floats may then become vector instructions, and "omp simd" needs no OpenMP library.
target_compile_options(burnish_trace PRIVATE -fno-trapping-math -fopenmp-simd)
# A path's many small functions are worth inlining.
target_compile_options(burnish_trace PRIVATE $<$<CONFIG:Release>:-O3>)
