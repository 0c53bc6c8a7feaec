burnish_layer(cli PUBLIC burnish_viewer PRIVATE deps::cli11 deps::json)
