burnish_layer(viewer PUBLIC burnish_api PRIVATE deps::imgui deps::glfw deps::json)
