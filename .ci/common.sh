# Sourced by the scripts here. It goes to the root, and makes a scratch folder outside the checkout.
cd "$(dirname "$0")/.."
root=$PWD
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$root/target}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

step() { echo "== ${0##*/} (${SECONDS}s): $*"; }
fail() { echo "${0##*/}: $*" >&2; exit 1; }

# expect TEXT COMMAND...: the command succeeds, and its first line is the text.
expect() {
    local output
    output=$("${@:2}")
    [ "${output%%$'\n'*}" = "$1" ] || fail "${*:2} printed: $output"
}

# manual PAGE LANGUAGE [HEADING]: the page's blocks in that language, under that heading if given.
manual() {
    awk -v fence="\`\`\`$2" -v heading="${3:-}" '
        !inside && /^#+ / { title = $0; sub(/^#+ /, "", title) }
        /^```/ { inside = !inside; wanted = $0 == fence && (heading == "" || title == heading); next }
        inside && wanted { print; found = 1 }
        END { exit !found }' "$root/$1"
}
