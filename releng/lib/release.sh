# shellcheck shell=bash
# Builds the first release from git history, for system-tests/slow/compatibility.test.ts.
# Source build.sh first.

: "${root:?}" "${tools:?}"
first_release=0b1557a7b6cbb481e3b13ce95456726504def46a

# A source archive has no history, and a shallow clone may not reach back to the release.
lacks_release_history() {
  [ ! -e "$root/.git" ] || ! git -C "$root" cat-file -e "$first_release^{commit}" 2>/dev/null
}

# build_release_in FOLDER: the release's own scripts build it, so later changes to ours cannot
# alter it. A built product holds absolute paths, so it is built where it stays.
build_release_in() {
  say "Building the release ${first_release:0:7} in $1 (only once)"
  rm -rf "$1" && mkdir "$1" &&
    git -C "$root" archive "$first_release" | tar x -C "$1" &&
    "$1/releng/run" --help >/dev/null </dev/null &&
    touch "$1/built"
}

# Exports CASEMENT_FIRST_RELEASE: the release's start script, or "no-history", at which the test
# skips. The build needs the network, which the system tests do not have.
build_first_release() {
  local folder=$tools/release-${first_release:0:7}
  if lacks_release_history; then
    export CASEMENT_FIRST_RELEASE=no-history
    return
  fi
  mkdir -p "$tools"
  # All clones share the cache, so they take turns.
  { flock 9 && { [ -e "$folder/built" ] || build_release_in "$folder"; }; } 9>"$folder.lock" ||
    fail "The release ${first_release:0:7} could not be built from git history."
  CASEMENT_FIRST_RELEASE=$folder/releng/org.casement.product/target/products/casement/linux/gtk/$(uname -m)/casement
  export CASEMENT_FIRST_RELEASE
}
