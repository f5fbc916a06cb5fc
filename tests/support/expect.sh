# shellcheck shell=bash
# The assertion of the tests that are shell scripts.

# expect TEXT COMMAND...: the command must succeed, and print something that holds the text.
expect() {
    local -r wanted=$1
    shift

    local output
    output=$("$@")
    if [[ $output != *"$wanted"* ]]; then
        printf '%s\ndid not print: %s\nbut: %s\n' "$*" "$wanted" "$output" >&2
        exit 1
    fi
}

# expect_same WANTED FOUND
expect_same() {
    if [[ $1 != "$2" ]]; then
        printf 'wanted: %s\nbut found: %s\n' "$1" "$2" >&2
        exit 1
    fi
}
