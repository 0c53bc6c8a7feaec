burnish_layer(api PUBLIC burnish_io burnish_render PRIVATE deps::json)
