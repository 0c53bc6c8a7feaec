# shellcheck shell=bash
# Sourced by the other scripts. BURNISH_PRESET picks one of CMakePresets.json; the default is release.

root=$(dirname "$(dirname "$(realpath "${BASH_SOURCE[0]}")")")
preset=${BURNISH_PRESET:-release}
build=$root/build
[[ $preset == release ]] || build+=-$preset
environment=$root/build-environment # where install-packages puts conda-forge's packages

uses_conda() {
    case ${BURNISH_PACKAGES:-} in
        conda) true ;;
        system) false ;;
        '') [[ -f $environment/environment.yml ]] ;;
        *) echo "BURNISH_PACKAGES must be system or conda, not $BURNISH_PACKAGES" >&2 && exit 1 ;;
    esac
}

# Much as `conda activate` does, but with no flags or paths left from another environment or a cluster's modules.
activate() {
    unset CFLAGS CXXFLAGS CPPFLAGS LDFLAGS CPATH LIBRARY_PATH CMAKE_PREFIX_PATH PKG_CONFIG_PATH VIRTUAL_ENV PYTHONPATH
    export CONDA_PREFIX=$environment PATH=$environment/bin:$PATH CC=$environment/bin/cc CXX=$environment/bin/c++
}

cached() {
    sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt" 2>/dev/null || true
}

# A folder that is already configured for the packages in use, by plain CMake too, is left as it is.
is_configured() {
    [[ $(cached CMAKE_HOME_DIRECTORY) -ef $root && (-f $build/build.ninja || -f $build/Makefile) ]] || return
    if uses_conda; then
        [[ $(cached CMAKE_CXX_COMPILER) == "$environment"/* && $build/CMakeCache.txt -nt $environment/environment.yml ]]
    else
        [[ $(cached CMAKE_CXX_COMPILER) != "$environment"/* ]]
    fi
}

configure() {
    ! uses_conda || activate
    is_configured || cmake -S "$root" --preset "$preset" --fresh --log-level=WARNING >&2
}

# compile [TARGET...]: as many jobs as there are cores, and gigabytes of memory for them. Standard output stays clean.
compile() {
    local jobs
    jobs=$(awk -v cores="$(nproc)" '/^MemTotal/ { n = int($2 / 2e6); print (n < 1 ? 1 : n < cores ? n : cores) }' /proc/meminfo)
    cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}" --target "${@:-all}" >&2
}
