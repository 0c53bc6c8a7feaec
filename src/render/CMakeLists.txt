burnish_layer(render PUBLIC burnish_ibl burnish_trace PRIVATE deps::meshoptimizer)
