burnish_layer(core PUBLIC deps::fmt deps::glm PRIVATE deps::tbb)
set_property(SOURCE resources.cpp PROPERTY COMPILE_DEFINITIONS BURNISH_RESOURCE_DIR="${PROJECT_SOURCE_DIR}/resources")
