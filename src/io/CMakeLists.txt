burnish_layer(io
  PUBLIC burnish_scene
  PRIVATE deps::json deps::draco deps::meshoptimizer deps::assimp)
