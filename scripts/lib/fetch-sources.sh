#!/usr/bin/env bash
# Unpacks the system's source packages, each into FOLDER/PACKAGE. A cross build compiles them, since
# the system's own libraries are for the wrong machine. It needs no root, and leaves apt as it is.
#
#     fetch-sources.sh FOLDER PACKAGE...
set -euo pipefail

folder=$1
shift

if ! command -v apt-get >/dev/null || ! command -v dpkg-source >/dev/null; then
    echo "Fetching needs apt-get and dpkg-source (package dpkg-dev). Without them, unpack" >&2
    echo "the sources of these into folders of the same names in $folder: $*" >&2
    exit 2
fi

mkdir -p "$folder"
scratch=$(mktemp -d "$folder/.fetch-XXXXXX")
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch/parts" "$scratch/lists/partial"

# Few systems list source packages, so this is a private copy of the system's lists that does.
eval "$(apt-config shell main_list Dir::Etc::sourcelist/f parts Dir::Etc::sourceparts/d)"
for list in "${main_list:?}" "${parts:?}"*.list "$parts"*.sources; do
    if [[ -f $list ]]; then
        sed -E 's/^deb[[:space:]]/deb-src /; s/^Types:.*/Types: deb-src/' "$list" \
            >"$scratch/parts/${list##*/}"
    fi
done

options=(
    -o Dir::Etc::sourcelist=/dev/null -o "Dir::Etc::sourceparts=$scratch/parts"
    -o "Dir::State::lists=$scratch/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=
    -o "APT::Sandbox::User=$(id -un)"
)

# newest_first VERSION...
newest_first() {
    local version other newer

    for version in "$@"; do
        newer=0
        for other in "$@"; do
            if dpkg --compare-versions "$other" gt "$version"; then
                newer=$((newer + 1))
            fi
        done
        echo "$newer $version"
    done | sort -n | uniq | cut -d ' ' -f 2
}

# A mirror may list a version that it does not hold, so this takes the newest that can be had.
download() {
    local -r package=$1
    local versions version
    versions=$(apt-cache "${options[@]}" showsrc --only-source "$package" |
        sed -n 's/^Version: //p') || true

    # shellcheck disable=SC2086  # A version is a plain word.
    for version in $(newest_first $versions); do
        if apt-get -qq "${options[@]}" source --download-only --only-source "$package=$version" \
            >log 2>&1; then
            return 0
        fi
    done

    cat log >&2
    echo "Could not fetch the source package $package." >&2
    exit 2
}

cd "$scratch"

# An archive that offers no sources is no reason to stop.
apt-get -qq "${options[@]}" update >log 2>&1 || true

for package in "$@"; do
    download "$package"
    dpkg-source --no-check --no-copy -q --extract "$package"_*.dsc "$package" >/dev/null
    mv "$package" ..
done
