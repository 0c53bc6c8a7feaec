# The program, the library and the Python module as one conda package. docs/install.md says how to build it.
context:
  version: "1.0.0"

package:
  name: burnish
  version: ${{ version }}

source:
  path: ../..

build:
  number: 0
  skip: not linux
  script:
    env:
      BURNISH_SOURCES: ${{ env.get("BURNISH_SOURCES", default="") }}
    content:
      - cmake --preset release $CMAKE_ARGS -DBURNISH_TESTS=OFF
        -DPython_EXECUTABLE="$PYTHON" -DPython3_EXECUTABLE="$PYTHON"
      - bash -c 'source tools/build.sh && compile all'
      - cmake --install build --strip
      - cmake --install build --strip --component python --prefix "$SP_DIR"

requirements:
  build:
    - ${{ compiler("c") }}
    - ${{ compiler("cxx") }}
    - ${{ stdlib("c") }}
    - cmake >=3.25
    - ninja
    - pkg-config
  host:
    - python
    - jinja2
    - assimp 6.*
    - cli11 2.*
    - draco 1.*
    - embree 4.*
    - fmt 12.*
    - giflib 5.*
    - glfw 3.*
    - glm 1.*
    - imath
    - imgui 1.92.*
    - libavif 1.*
    - libdeflate 1.*
    - libiconv 1.*
    - libjpeg-turbo 3.*
    - libtiff 4.*
    - libtinyobjloader >=2.0.0rc13,<3
    - libutf8proc 2.*
    - libwebp-base 1.*
    - libzip 1.*
    - meshoptimizer 1.*
    - nlohmann_json 3.*
    - openexr 3.*
    - pugixml 1.*
    - pybind11 3.*
    - tbb-devel
    - zlib
    - zstd 1.*
  run:
    - python
    - numpy >=1.22
    - draco >=1.5.7,<1.6  # these two do not say so themselves
    - meshoptimizer >=1.0.1,<2
    - font-inter
    - libegl
    - libgl
    - mesa-llvmpipe >=26.2

tests:
  - script:
      - burnish --version | grep -F ${{ version }}
      - python tests/package/works.py
    files:
      source:
        - tests/package/works.py

about:
  summary: A physically based renderer that needs no display
  license: MIT
  license_file:
    - LICENSE
    - third_party/README.md
