# shellcheck shell=bash
# Moves to a scratch folder outside the checkout, which holds a copy of the example.

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
cp -r "$root/examples/thumbnail" source

build_example() {
    cmake -S source -B example --log-level=WARNING "$@"
    cmake --build example --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
}

require_picture() {
    local colours
    colours=$(identify -format %k "$1")
    ((colours > 500)) || { echo "$1 has only $colours colours" >&2 && return 1; }
}

# A triangle, in a format that only the importer reads.
write_x3d() {
    echo '<X3D><Scene><Shape><IndexedFaceSet coordIndex="0 1 2 -1"><Coordinate point="0 0 0 1 0 0 0 1 0"/>
        </IndexedFaceSet></Shape></Scene></X3D>' >"$1"
}

require_failure() {
    local status=0
    "$@" 2>/dev/null || status=$?
    ((status == 1)) || { echo "expected status 1, not $status, from: $*" >&2 && return 1; }
}
