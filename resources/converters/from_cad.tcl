# STEP or IGES to GLB, in Open CASCADE's DRAW. from_cad.py does the same through its Python binding.
pload XDE OCAF MODELING
if {[file exists whole-model.step]} {ReadStep document whole-model.step} else {ReadIges document whole-model.iges}
XGetOneShape shape document
lassign [bounding shape -finite] x0 y0 z0 x1 y1 z1
set size [expr {hypot(hypot($x1 - $x0, $y1 - $y0), $z1 - $z0)}]
incmesh shape [expr {$size * $env(DEFLECTION)}] -angular $env(DEGREES) -parallel 1
WriteGltf document model.glb -mergeFaces -nodeNameFormat prodOrInst
