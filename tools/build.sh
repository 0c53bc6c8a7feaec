# shellcheck shell=bash
# Sourced by run, test and lint. BURNISH_PRESET picks one of CMakePresets.json; the default is release.

root=$(dirname "$(dirname "$(realpath "${BASH_SOURCE[0]}")")")
preset=${BURNISH_PRESET:-release}
build=$root/build
[[ $preset == release ]] || build+=-$preset

# A folder that is already configured, by plain CMake too, is left as it is.
configure() {
    local home
    home=$(sed -n 's/^CMAKE_HOME_DIRECTORY:INTERNAL=//p' "$build/CMakeCache.txt" 2>/dev/null || true)
    if [[ ! $home -ef $root || ! (-f $build/build.ninja || -f $build/Makefile) ]]; then
        cmake -S "$root" --preset "$preset" --fresh --log-level=WARNING >&2
    fi
}

# compile [TARGET...]: as many jobs as there are cores, and gigabytes of memory for them. Standard output stays clean.
compile() {
    local jobs
    jobs=$(awk -v cores="$(nproc)" '/^MemTotal/ { n = int($2 / 2e6); print (n < 1 ? 1 : n < cores ? n : cores) }' /proc/meminfo)
    cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}" --target "${@:-all}" >&2
}
