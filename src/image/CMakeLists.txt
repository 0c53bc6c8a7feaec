burnish_layer(image PUBLIC burnish_core
  PRIVATE deps::stb deps::openexr deps::tiff deps::webp deps::jpeg deps::libjpeg
          deps::deflate deps::avif deps::gif deps::squish deps::zstd)
