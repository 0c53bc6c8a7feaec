#include "surface/place.glsl"

void main() {
    place_vertex();
}
