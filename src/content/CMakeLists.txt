burnish_layer(content PUBLIC burnish_io PRIVATE deps::json)
