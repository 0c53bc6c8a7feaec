burnish_layer(ibl PUBLIC burnish_gl burnish_scene)
