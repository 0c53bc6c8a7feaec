# All that builds and tests Burnish, from conda-forge. tools/run makes this environment where it cannot use apt.
name: burnish
channels:
  - conda-forge
  - nodefaults
dependencies:
  # To build
  - binutils
  - c-compiler
  - cxx-compiler
  - cmake>=3.25
  - ninja
  - make
  - pkg-config
  - python>=3.10
  - jinja2  # for glad
  # Libraries, each held to the series that has been tested
  - assimp=6
  - cli11=2
  - draco=1
  - embree=4
  - fmt=12
  - giflib=5
  - glfw=3
  - glm=1
  - imgui=1.92
  - libavif=1
  - libdeflate=1
  - libiconv=1
  - libjpeg-turbo=3
  - libtiff=4
  - libtinyobjloader>=2.0.0rc13,<3
  - libutf8proc=2
  - libwebp-base=1
  - libzip=1
  - meshoptimizer=1
  - nlohmann_json=3
  - openexr=3
  - pugixml=1
  - pybind11=3
  - tbb-devel
  - zlib
  - zstd=1
  # To run
  - font-inter
  - libegl
  - libgl
  - mesa-llvmpipe>=26.2
  - numpy
  # To test
  - distributed
  - ffmpeg
  - gmock
  - imagemagick
  - jsonschema
  - parallel
  - pytest
  - rapidcheck
  - xdotool
  - xorg-libx11
  - xorg-xorgproto
  - xorg-xvfb-server
