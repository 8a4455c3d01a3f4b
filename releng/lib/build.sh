# shellcheck shell=bash
# Builds the product with Maven. Every script in releng sets "root" and then sources this file.
# Progress goes to standard error, because standard output belongs to the product.

: "${root:?}"
PATH=$PATH:/usr/sbin:/sbin
# shellcheck disable=SC2034 # The scripts that source this file use it.
viewer=$root/bundles/org.casement.viewer
products=$root/releng/org.casement.product/target/products
# The output of list_sources at the last Maven build. Maven removes it with the products.
built_stamp=$products/built-from

# shellcheck source=releng/lib/tools.sh
. "$root/releng/lib/tools.sh"
# shellcheck source=releng/lib/packages.sh
. "$root/releng/lib/packages.sh"

product_script() {
  local arch
  arch=$(uname -m | sed s/arm64/aarch64/)
  if [ "$(uname)" = Darwin ]; then
    echo "$products/casement/macosx/cocoa/$arch/Eclipse.app/Contents/Eclipse/casement"
  else
    echo "$products/casement/linux/gtk/$arch/casement"
  fi
}

# Prints "CHECKSUM SIZE PATH" for every file that goes into the product.
list_sources() {
  (cd "$root" && find pom.xml .mvn bundles features target-platform releng/pom.xml releng/org.casement.* \
    \( -name target ! -path '*/src/*' -o -name node_modules -o -name src_test \
    -o -regex 'bundles/[^/]*/web' -o -path 'bundles/org.casement.viewer/test' \
    -o -name '.polyglot.*' -o -name '.tycho-*' -o -name .project -o -name .classpath -o -name .settings \
    -o -name '*.iml' -o -name '.*.sw?' -o -name '*~' -o -name .DS_Store \) -prune \
    -o -type f -exec cksum {} + | LC_ALL=C sort)
}

# changed_files LIST LIST: prints the paths in which two outputs of list_sources differ.
changed_files() {
  LC_ALL=C comm -3 <(LC_ALL=C sort <<<"$1") <(LC_ALL=C sort <<<"$2") | cut -d ' ' -f 3- | sort -u
}

# write_stamp FILE LIST: records the sources that a build started from. A file that was saved during
# the build may or may not be in it, so it gets an extra line that no later list can match.
write_stamp() {
  { echo "$2" && changed_files "$2" "$(list_sources)" | sed 's/^/unknown 0 /'; } >"$1.new"
  mv "$1.new" "$1"
}

# is_current STAMP: succeeds if no source has changed since the stamp was written.
is_current() { [ -f "$1" ] && [ "$(cat "$1")" = "$(list_sources)" ]; }

prepare_build() {
  install_missing "${build_needs[@]}"
  require_java
}

# Makes every later start faster: Equinox resolves the bundles, and the JVM writes a class archive.
prime_product() {
  local home scratch
  home=$(dirname "$(product_script)")
  scratch=$(mktemp -d)
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -Dcasement.data="$scratch" \
    -jar "$home"/plugins/org.eclipse.equinox.launcher_*.jar -nosplash -initialize -data @none &>/dev/null
  # This command fails on purpose, after loading most of the classes that sharing needs. Its web
  # server listens for a moment, with no room that anyone could join.
  (cd "$scratch" && CASEMENT_JAVA_OPTS=-XX:ArchiveClassesAtExit=classes.jsa "$home/casement" \
    share --source none --port 0 --data . &>/dev/null </dev/null) || true
  [ ! -f "$scratch/classes.jsa" ] || mv "$scratch/classes.jsa" "$home"
  rm -rf "$scratch"
}

# build_product MAVEN_ARGUMENTS…
build_product() {
  local sources
  sources=$(list_sources)
  prepare_build
  maven clean verify -DkeepPackages --threads 1C "$@"
  prime_product
  write_stamp "$built_stamp" "$sources"
}

# with_build_lock COMMAND…: scripts that are started at the same time build one after the other.
with_build_lock() {
  {
    if command -v flock >/dev/null; then flock 9; fi
    "$@"
  } 9<"$root/pom.xml"
}

build_without_checks() {
  say "Building Casement with Maven (about a minute, and a few minutes the first time)"
  build_product -q -Pquick "$@" >&2
}

build_unless_current() { is_current "$built_stamp" || build_without_checks; }

build_all_platforms_unless_current() {
  if ! is_current "$built_stamp" || [ ! -d "$products/casement/win32" ]; then
    build_without_checks -Pall-platforms
  fi
}

build_if_changed() { with_build_lock build_unless_current; }
