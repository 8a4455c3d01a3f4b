# shellcheck shell=bash
# Fetches a JDK for Windows, and prepares Wine for releng/rig/wine.ts. Source build.sh first.

: "${root:?}" "${tools:?}"
no_windows_jdk="There is no JDK for Windows. Install micromamba, which fetches conda-forge's, or set
CASEMENT_WINDOWS_JDK to an unpacked JDK for Windows x64, of the same release as the JDK that builds."

fetch_windows_jdk() {
  local download
  [ ! -d "$windows_jdk" ] || return 0
  say "Fetching ${windows_jdk##*/}"
  download=$(mktemp -d "$tools/download.XXXXXX")
  micromamba create --yes --quiet --no-deps --always-copy --override-channels --channel conda-forge \
    --platform win-64 --prefix "$download/jdk" "openjdk=$(java_release)" >&2 </dev/null ||
    fail "The JDK for Windows could not be fetched; check the network, or set CASEMENT_WINDOWS_JDK."
  mv "$download/jdk/Library/lib/jvm" "$windows_jdk"
  rm -rf "$download"
}

# Sets windows_jdk to the JDK's folder, and succeeds if it is there or can be fetched.
locate_windows_jdk() {
  # jlink links only modules of its own release, so the Windows JDK follows the one that builds.
  windows_jdk=${CASEMENT_WINDOWS_JDK:-$tools/windows-jdk-$(java_release)}
  [[ -n ${CASEMENT_WINDOWS_JDK:-} || -d $windows_jdk ]] || command -v micromamba >/dev/null
}

require_windows_jdk() {
  locate_windows_jdk || fail "$no_windows_jdk"
  [ -n "${CASEMENT_WINDOWS_JDK:-}" ] || with_cache_lock windows-jdk fetch_windows_jdk
  [[ -f $windows_jdk/bin/java.exe && -d $windows_jdk/jmods ]] ||
    fail "$windows_jdk is not a JDK for Windows: it must have bin/java.exe and jmods."
}

# add_process_prng PREFIX: webrtc-java imports ProcessPrng, which Wine 8 lacks. This library has no
# code, and only forwards it to the older function that does the same.
add_process_prng() {
  local library=$1/drive_c/windows/system32/bcryptprimitives.dll
  [ ! -f "$library" ] || return 0
  printf 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$1/forward.def"
  x86_64-w64-mingw32-ld --shared --entry 0 -o "$library" "$1/forward.def"
  rm "$1/forward.def"
}

# Each test's prefix starts as a copy of this one, which takes Wine a quarter of a minute to make.
make_wine_prefix() (
  export WINEPREFIX=$tools/wine/prefix WINEDEBUG=-all LC_ALL=C.UTF-8
  version=$(wine --version)
  [ "$(cat "$WINEPREFIX/made-by" 2>/dev/null)" != "$version" ] || return 0
  say "Making a prefix for $version (only once)"
  rm -rf "$WINEPREFIX"
  mkdir -p "$WINEPREFIX"
  # Without these libraries, Wine neither offers to download Mono and Gecko nor adds to the user's menus.
  WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=d "$root/releng/lib/isolated" \
    env -u DISPLAY -u WAYLAND_DISPLAY sh -c 'wine wineboot --init && wineserver --wait' >&2 </dev/null
  # Wine links Documents and the like to the user's own folders.
  find "$WINEPREFIX/drive_c/users" -type l -delete
  add_process_prng "$WINEPREFIX"
  echo "$version" >"$WINEPREFIX/made-by"
)

prepare_wine() {
  require_windows_jdk
  with_cache_lock wine make_wine_prefix
  [ "$tools/wine/jdk" -ef "$windows_jdk" ] || with_cache_lock wine ln -sfn "$(realpath "$windows_jdk")" "$tools/wine/jdk"
}
