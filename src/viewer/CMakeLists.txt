burnish_layer(viewer PUBLIC burnish_workspace deps::imgui PRIVATE deps::glfw)
target_compile_definitions(burnish_viewer PRIVATE GLFW_INCLUDE_NONE)
