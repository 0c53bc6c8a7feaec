add_executable(load_scaling load_scaling.cpp)
burnish_compile_options(load_scaling)
target_link_libraries(load_scaling PRIVATE burnish_io deps::deflate)
target_include_directories(load_scaling PRIVATE ${PROJECT_SOURCE_DIR}/tests)  # for its writer of zips
