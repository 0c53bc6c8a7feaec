# shellcheck shell=bash
# Sourced by try-debian and try-conda: a new root file system with one ordinary user. Needs root and mmdebstrap.

root=$(dirname "$(dirname "$(realpath "${BASH_SOURCE[0]}")")")
checkout=/home/user/burnish
variables=(HOME=/home/user PATH=/usr/bin:/bin ${http_proxy:+"http_proxy=$http_proxy"})

# choose_folder FOLDER: where the system is. With an empty name, it is removed at the end.
choose_folder() {
    if [[ -n $1 ]]; then
        system=$(realpath "$1")
    else
        system=$(mktemp -d -p /var/tmp)
        trap 'rm -rf --one-file-system "$system"' EXIT
    fi
}

# make_system RELEASE [MMDEBSTRAP OPTIONS]: from where this machine takes Debian's packages.
make_system() {
    local source
    # shellcheck disable=SC2016 # apt expands it
    source=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    : "${source:?apt knows no source of Debian packages: run apt-get update}"
    mmdebstrap "${@:2}" "$1" "$system" "deb $source $1 main"
    cp /etc/hosts "$system/etc/hosts"
    useradd --root "$system" --create-home user
}

# The mounts and the processes are in namespaces of their own, so none outlives the command.
as_user() {
    # shellcheck disable=SC2016 # the inner shell expands them
    unshare --mount --pid --fork --kill-child sh -ec '
        mount --bind "$0" "$0"
        mount --rbind /dev "$0/dev"
        mount --rbind /sys "$0/sys"
        mount -t proc proc "$0/proc"
        chroot --userspec=user:user "$0" "$@"' "$system" env -i "${variables[@]}" "$@"
}

# try_source WHERE [COMMAND...]: the README's two commands on the last commit, or else COMMAND on what the last run left.
try_source() {
    if (($# == 1)) || [[ ! -d $system$checkout ]]; then
        as_user rm -rf "$checkout"
        git -C "$root" archive --prefix=burnish/ HEAD | as_user tar -x -C /home/user
    fi
    if (($# > 1)); then
        as_user env -C "$checkout" "${@:2}"
    else
        as_user env -C "$checkout" sh -ec 'tools/run; test -s build/showcase.png; tools/test'
        echo "Both commands work on $1."
    fi
}
