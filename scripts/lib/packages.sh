# shellcheck shell=bash
# The Debian packages that the project needs, and how the scripts get them or name them.
# shellcheck disable=SC2034  # The lists are read by the scripts that source this file.

declare -ra product_packages=(
    g++ cmake ninja-build
    libcli11-dev libfmt-dev nlohmann-json3-dev libutf8proc-dev libminizip-dev zlib1g-dev
    libpugixml-dev
)

declare -ra llvm_packages=(
    llvm-dev
)

declare -ra test_packages=(
    "${llvm_packages[@]}" llvm-runtime clang default-jdk-headless jasmin-sable
    libgtest-dev libgmock-dev
    bison flex make autoconf automake libreadline-dev
    graphviz texlive-latex-base chromium dpkg-dev file
    groff-base shellcheck
)

declare -ra bench_packages=(
    "${llvm_packages[@]}" python3 time git
    luajit lua5.4 default-jdk-headless clang
    bison flex tcc binutils-source
)

# Debian's default Clang, 14, cannot compile the standard library's ranges.
declare -ra fuzz_packages=(
    git clang-22 libclang-rt-22-dev
)

# Debian holds one libc++ at a time, so apt replaces any other version with this one.
declare -ra libcxx_packages=(
    clang-19 libc++-19-dev libc++abi-19-dev
)

declare -ra sanitize_packages=(
    "${libcxx_packages[@]}" libclang-rt-19-dev
)

# dpkg-dev unpacks the sources of the libraries.
declare -ra windows_packages=(
    g++-mingw-w64-x86-64-posix dpkg-dev
)

declare -ra wine_packages=(
    wine wine64
)

declare -ra release_packages=(
    dpkg-dev file
)

# From version 21 clang-tidy skips system headers, which makes it several times as fast.
declare -ra lint_packages=(
    git clang-format-14 clang-tidy-22 shellcheck python3 mypy flake8
)

# Each row is a package of Debian, and the formula of Homebrew that stands for it. With "-" there is
# nothing to get, since macOS or Apple's command line tools have it, or another formula brings it.
declare -r homebrew_formulae='
    g++                         -
    clang                       -
    git                         -
    file                        -
    zlib1g-dev                  -
    cmake                       cmake
    ninja-build                 ninja
    libcli11-dev                cli11
    libfmt-dev                  fmt
    nlohmann-json3-dev          nlohmann-json
    libutf8proc-dev             utf8proc
    libminizip-dev              minizip
    libpugixml-dev              pugixml
    llvm-dev                    llvm
    llvm-runtime                llvm
    default-jdk-headless        openjdk
    jasmin-sable                jasmin
    libgtest-dev                googletest
    libgmock-dev                googletest
    bison                       bison
    flex                        flex
    make                        -
    autoconf                    autoconf
    automake                    automake
    libreadline-dev             readline
    graphviz                    graphviz
    texlive-latex-base          texlive
    groff-base                  groff
    shellcheck                  shellcheck
    nodejs                      node
    npm                         node
    python3                     python
    time                        gnu-time
    luajit                      luajit
    lua5.4                      lua
    tcc                         tcc
    g++-mingw-w64-x86-64-posix  mingw-w64
'

# look_up KEY TABLE: prints the rest of the row that starts with the key.
look_up() {
    local key rest
    while read -r key rest; do
        if [[ $key == "$1" ]]; then
            echo "$rest"
        fi
    done <<<"$2"
}

# Prints those of the given packages that are not installed.
missing_packages() {
    local installed package
    installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)

    for package in "$@"; do
        if [[ $'\n'$installed$'\n' != *$'\n'"installed $package"$'\n'* ]]; then
            echo "$package"
        fi
    done
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

apt_get() {
    set -- env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@"
    if ((EUID != 0)); then
        set -- sudo "$@"
    fi
    "$@" </dev/null >&2
}

# Installs those of the given packages that are missing. Without apt it does nothing: the build
# then finds out whether they are there, and advise_packages says what to get.
install_packages() {
    has_apt || return 0

    # shellcheck disable=SC2046  # The names are plain words.
    set -- $(missing_packages "$@")
    (($# > 0)) || return 0

    echo "Installing $*" >&2
    apt_get update || true
    if ! apt_get install --yes --no-install-recommends "$@"; then
        echo "Could not install them. As root, run: apt-get install $*" >&2
        exit 2
    fi
}

# The tools in package.json, for the pages' tests and linters. Run it in the project's root.
install_node_modules() {
    if ! command -v npm >/dev/null; then
        install_packages nodejs npm
    fi
    if ! command -v npm >/dev/null; then
        advise_packages nodejs npm
        exit 2
    fi
    if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
        npm ci --no-audit --no-fund --ignore-scripts --loglevel error </dev/null >&2
    fi
}

advise_formulae() {
    local package formula formulae='' others=''

    for package in "$@"; do
        formula=$(look_up "$package" "$homebrew_formulae")
        if [[ -z $formula ]]; then
            others+=" $package"
        elif [[ $formula != - && "$formulae " != *" $formula "* ]]; then
            formulae+=" $formula"
        fi
    done

    if [[ $(uname) == Darwin ]]; then
        echo "The compiler comes with Apple's command line tools: xcode-select --install"
    else
        echo "The compiler and zlib must come from the system's own packages."
    fi
    if ! command -v brew >/dev/null; then
        echo "Get Homebrew from https://brew.sh."
    fi
    if [[ -n $formulae ]]; then
        echo "Install what is missing with: brew install$formulae"
    fi
    if [[ -n $others ]]; then
        echo "Find equivalents of these Debian packages too:$others"
    fi
}

# Says how to get the given packages on a system where the scripts cannot install them.
advise_packages() {
    has_apt && return 0

    if [[ $(uname) == Darwin ]] || command -v brew >/dev/null; then
        advise_formulae "$@" >&2
    else
        echo "This system has no apt. Install its equivalents of these Debian packages:" >&2
        printf '  %s\n' "$@" >&2
    fi
}
