#!/usr/bin/env bash
# Under scripts/sdtc, sdtc hands over to this when a command needs LLVM. So LLVM is installed, and
# the part of sdtc that uses it is built, only for those who use it.
set -euo pipefail

# shellcheck source=scripts/lib/build.sh
source "$(dirname "$(realpath "${BASH_SOURCE[0]}")")/build.sh"

build_llvm_part() {
    if ! has_llvm_target; then
        install_packages "${llvm_packages[@]}"
        cmake -S "$root" -B "$root/build" --log-level=WARNING </dev/null >&2
    fi
    if ! has_llvm_target; then
        echo "This command needs LLVM 14 or later, with llvm-config on the PATH." >&2
        advise_packages "${llvm_packages[@]}"
        exit 2
    fi
    build "$root/build" sdtc-llvm
}

with_build_lock build_llvm_part
exec "$root/build/bin/sdtc-llvm" "$@"
