burnish_layer(workspace PUBLIC burnish_content burnish_render PRIVATE deps::json deps::stb)
