burnish_layer(render PUBLIC burnish_gl burnish_ibl burnish_probes PRIVATE deps::embree deps::meshoptimizer)
