burnish_layer(trace PUBLIC burnish_scene PRIVATE deps::embree)
