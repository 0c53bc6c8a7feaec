# shellcheck shell=bash
# Moves to a scratch folder outside the checkout, which holds a copy of the example.

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
cp -r "$root/examples/thumbnail" source

build_example() {
    cmake -S source -B example -DCMAKE_BUILD_TYPE=Release --log-level=WARNING "$@"
    cmake --build example --parallel "$(nproc)"
}

require_picture() {
    local colours
    colours=$(identify -format %k "$1")
    ((colours > 500)) || { echo "$1 has only $colours colours" >&2 && return 1; }
}

# A model that only the importer program reads.
write_stl() {
    printf '%s\n' 'solid s' 'facet normal 0 0 1' 'outer loop' 'vertex 0 0 0' 'vertex 1 0 0' 'vertex 0 1 0' endloop endfacet endsolid >"$1"
}

require_failure() {
    local status=0
    "$@" 2>/dev/null || status=$?
    ((status == 1)) || { echo "expected status 1, not $status, from: $*" >&2 && return 1; }
}
