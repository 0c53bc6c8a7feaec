burnish_layer(probes PUBLIC burnish_trace)
