burnish_layer(gl PUBLIC burnish_image deps::glad PRIVATE deps::glfw)
