# shellcheck shell=bash
# What the scripts in releng share. They set "root" first. Progress goes to standard error.

: "${root:?}"
PATH=$PATH:/usr/sbin:/sbin
viewer=$root/bundles/org.casement.viewer
products=$root/releng/org.casement.product/target/products
built_stamp=$products/built-from

say() { echo "== $*" >&2; }

fail() {
  echo "$*" >&2
  exit 1
}

# shellcheck source=releng/lib/packages.sh
. "$root/releng/lib/packages.sh"
# shellcheck source=releng/lib/tools.sh
. "$root/releng/lib/tools.sh"

product_script() {
  local arch
  arch=$(uname -m | sed s/arm64/aarch64/)
  if [ "$(uname)" = Darwin ]; then
    echo "$products/casement/macosx/cocoa/$arch/Eclipse.app/Contents/Eclipse/casement"
  else
    echo "$products/casement/linux/gtk/$arch/casement"
  fi
}

sources_checksum() {
  (cd "$root" && find pom.xml .mvn bundles features target-platform releng/pom.xml releng/org.casement.* \
    \( -name target -o -name node_modules -o -name src_test -o -name '.polyglot.*' -o -name '.tycho-*' \
    -o -path '*.viewer/web' -o -path '*.viewer/test' \) -prune -o -type f -exec cksum {} + | sort | cksum)
}

prepare_build() {
  install_missing "${build_needs[@]}"
  require_java
  use_node
  install_npm_packages "$viewer"
  (cd "$viewer" && npm run --silent build >&2 </dev/null)
}

# Resolves the bundles and archives the loaded classes once, so that no start has to.
prime_product() {
  local home scratch
  home=$(dirname "$(product_script)")
  scratch=$(mktemp -d)
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -Dcasement.data="$scratch" \
    -jar "$home"/plugins/org.eclipse.equinox.launcher_*.jar -nosplash -initialize -data @none &>/dev/null
  # This command fails on purpose, after loading most of what sharing needs.
  (cd "$scratch" && CASEMENT_JAVA_OPTS=-XX:ArchiveClassesAtExit=classes.jsa "$home/casement" \
    share --source none --signaling none --data . &>/dev/null </dev/null) || true
  [ ! -f "$scratch/classes.jsa" ] || mv "$scratch/classes.jsa" "$home"
  rm -rf "$scratch"
}

# build_product MAVEN_ARGUMENTS…
build_product() {
  local checksum
  checksum=$(sources_checksum)
  prepare_build
  maven clean verify "$@"
  prime_product
  echo "$checksum" >"$built_stamp"
}

# Instances that start side by side take turns here.
build_if_changed() {
  {
    if command -v flock >/dev/null; then flock 9; fi
    if [ "$(cat "$built_stamp" 2>/dev/null)" != "$(sources_checksum)" ]; then
      say "Building Casement (the first build takes a few minutes)"
      build_product -q -Pquick >&2
    fi
  } 9<"$root/pom.xml"
}
