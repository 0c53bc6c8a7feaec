burnish_layer(render PUBLIC burnish_ibl burnish_probes PRIVATE deps::embree deps::meshoptimizer)
