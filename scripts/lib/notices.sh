#!/usr/bin/env bash
# Prints the notices of all that is linked statically into sdtc, as Debian's packages record them.
#
#     notices.sh linux|windows
set -euo pipefail

# shellcheck source=scripts/lib/build.sh
source "$(dirname "$(realpath "${BASH_SOURCE[0]}")")/build.sh"

# section TITLE FILE
section() {
    printf '\n\n======== %s ========\n\n' "$1"
    cat "$2"
}

installed_packages() {
    local package
    for package in "$@"; do
        section "$(dpkg-query --show --showformat '${source:Package} ${source:Version}\n' \
            "$package" | sed -n 1p)" "/usr/share/doc/$package/copyright"
    done
}

libraries_for_linux() {
    installed_packages libcli11-dev libfmt-dev libminizip-dev nlohmann-json3-dev libpugixml-dev \
        libutf8proc-dev zlib1g-dev libc6 "libstdc++-$(g++ -dumpversion)-dev"
}

libraries_for_windows() {
    local folder
    for folder in "$root"/build/sources/*/debian; do
        section "$(sed -nE '1s/^([^ ]+) \(([^)]+)\).*/\1 \2/p' "$folder/changelog")" \
            "$folder/copyright"
    done

    # The first has MinGW's runtime and winpthreads, and the second libstdc++ and libgcc.
    installed_packages mingw-w64-common gcc-mingw-w64-base
}

notices=$("libraries_for_${1:?name linux or windows}")

cat <<END
sdtc itself is under the terms in LICENSE. Its program also holds code from the packages of Debian
below, each under its own terms. "apt-get source NAME=VERSION" gives a package's source, and with
sdtc's own source you can link sdtc to a changed version. A notice covers its whole package, and so
also files that sdtc does not use.$notices
END

# The notices only point to the best-known licences.
for licence in /usr/share/common-licenses/*; do
    if grep -qE "$licence([^-.0-9]|\.[^0-9]|\.?\$)" <<<"$notices"; then
        section "$licence" "$licence"
    fi
done
