burnish_layer(ibl PUBLIC burnish_scene)
