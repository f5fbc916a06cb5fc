# shellcheck shell=bash
# Configures and builds the project. All progress goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
declare -r root

# shellcheck source=scripts/lib/packages.sh
source "$root/scripts/lib/packages.sh"

processors() {
    getconf _NPROCESSORS_ONLN
}

# configure PRESET PACKAGE...: the packages are named if the configuration fails.
configure() {
    local -r preset=$1
    shift

    if ! (cd "$root" && cmake --preset "$preset" --log-level=WARNING </dev/null >&2); then
        advise_packages "$@"
        exit 2
    fi
}

# configure_with_llvm PACKAGE...: installs these too, and keeps the settings of an existing build.
configure_with_llvm() {
    set -- "${product_packages[@]}" "${llvm_packages[@]}" "$@"
    install_packages "$@"

    if [[ -f $root/build/build.ninja ]]; then
        cmake -S "$root" -B "$root/build" --log-level=WARNING </dev/null >&2 # It may find LLVM now.
    else
        configure default "$@"
    fi
}

has_llvm_target() {
    grep -q '^build sdtc-llvm:' "$root/build/build.ninja"
}

# build FOLDER TARGET: says nothing when there is nothing to do.
build() {
    local -r folder=$1 target=$2

    if ! ninja -C "$folder" -j "$(processors)" "$target" </dev/null 2>&1 | hide_idle_lines >&2; then
        exit 2
    fi
}

# build_product TARGET: in build/, which it configures if no script has done that yet.
build_product() {
    install_packages "${product_packages[@]}"
    if [[ ! -f $root/build/build.ninja ]]; then
        configure default "${product_packages[@]}"
    fi
    build "$root/build" "$1"
}

hide_idle_lines() {
    grep --line-buffered -v -e '^ninja: Entering' -e '^ninja: no work' -e 'Re-checking globbed' || true
}

# Runs a command while no other script builds in this checkout.
with_build_lock() {
    mkdir -p "$root/build"
    (
        if command -v flock >/dev/null; then
            flock 9
        fi
        "$@"
    ) 9>"$root/build/.lock"
}
