# Sourced by the scripts here and by tests/run. It goes to the root, and makes a scratch folder
# outside the checkout.
cd "$(dirname "$0")"
script=${PWD##*/}/${0##*/}
cd ..
root=$PWD
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$root/target}"
scratch=$(mktemp -d)
started=()
trap 'for job in ${started[*]:-}; do kill -- "-$job" 2> /dev/null || true; done; rm -rf "$scratch"' EXIT

step() { echo "== $script (${SECONDS}s): $*"; }
fail() { echo "$script: $*" >&2; exit 1; }

# For release builds that prove only that something builds and starts.
unoptimised() {
    export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off
    export CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16
}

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

# python_packages NAME...: puts on the path a virtual environment in the target folder that has them.
python_packages() {
    local tools=$CARGO_TARGET_DIR/venv
    [ -x "$tools/bin/pip" ] || python3 -m venv "$tools" || fail "it needs Python 3.10, with venv"
    PATH=$tools/bin:$PATH
    pip install --quiet --disable-pip-version-check "$@"
}

# python_tests FOLDER: the frozen clients and the tests, on the package in that folder.
python_tests() (
    cd "$root"
    # Freed memory is overwritten, so that a pointer which outlives its owner shows.
    export PYTHONPATH=$1 PYTHONMALLOC=debug MALLOC_PERTURB_=165 PYTHONDONTWRITEBYTECODE=1
    for client in ffi-tests/frozen/{.,0.*}/client.py; do python "$client"; done
    pytest --quiet -p no:cacheprovider -r fEs | tee "$scratch/pytest.log"
    # Only the lack of the full cases is an excuse, and .ci/run reports that itself.
    excuse=MULTICURVE_CASES
    [ -z "${MULTICURVE_CASES:-}" ] || excuse='^$'
    if [ -n "${MULTICURVE_REQUIRE_ALL:-}" ] && grep ^SKIPPED "$scratch/pytest.log" | grep -v $excuse; then
        fail "no test may skip under MULTICURVE_REQUIRE_ALL"
    fi
)

# beside COMMAND...: runs it in the background, in a process group that ends with this script.
beside() {
    set -m
    "$@" > "$scratch/job-${#started[@]}.log" 2>&1 < /dev/null &
    set +m
    started+=($!)
}

# Waits for all that beside has started, shows their output, and fails if one of them did.
gather() {
    local index failures=0
    for index in "${!started[@]}"; do
        wait "${started[index]}" || failures=$((failures + 1))
        cat "$scratch/job-$index.log"
    done
    started=()
    [ $failures = 0 ] || fail "$failures of the jobs above failed"
}
