burnish_layer(scene PUBLIC burnish_image PRIVATE deps::meshoptimizer)
