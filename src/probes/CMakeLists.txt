burnish_layer(probes PUBLIC burnish_trace PRIVATE deps::embree deps::meshoptimizer)
