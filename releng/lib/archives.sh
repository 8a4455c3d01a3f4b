# shellcheck shell=bash
# Makes the archives and the .deb that users download, from the products that Maven has built.

: "${root:?}" "${products:?}" "${viewer:?}" "${run_needs:?}" "${built_stamp:?}"
packages=$root/releng/target/packages
version=$(sed -n 's|^  <version>\([0-9.]*\).*|\1|p' "$root/pom.xml")

# The JDK modules in the bundled Java: those the product uses, and a few that plug-ins may need.
runtime_modules=java.desktop,java.instrument,java.logging,java.management,java.naming,java.net.http
runtime_modules+=,java.sql,jdk.charsets,jdk.crypto.ec,jdk.net,jdk.unsupported,jdk.xml.dom,jdk.zipfs

# Minifying the viewer strips its libraries' licence notices, so they are shipped in a file.
copy_licences() {
  local file
  mkdir "$1/licences"
  cp "$root/docs/third-party.md" "$1/licences/README.md"
  (cd "$viewer" && npm ls --omit=dev --all --parseable) | tail -n +2 | while IFS= read -r folder; do
    for file in "$folder"/{LICEN[CS]E,licen[cs]e}*; do
      [ ! -f "$file" ] || { printf '\n==== %s\n\n' "${folder##*/node_modules/}" && cat "$file"; }
    done
  done >"$1/licences/viewer.txt"
}

# stage PRODUCT FOLDER: copies a product without its caches, which hold this machine's paths.
stage() {
  local home=$2
  mkdir -p "$2"
  [ ! -d "$1/Eclipse.app" ] || set -- "$1/Eclipse.app/Contents/Eclipse"
  cp -R "$1"/{casement*,plugins} "$home"
  mkdir "$home/configuration"
  cp -R "$1"/configuration/{config.ini,org.eclipse.equinox.simpleconfigurator} "$home/configuration"
  copy_licences "$home"
  chmod -R u=rwX,go=rX "$home"
}

# pack FOLDER NAME: makes a .tar.gz. The fastest level is enough, as jars are compressed already.
pack() {
  tar -C "$1" --owner=0 --group=0 -c casement | gzip -1 >"$packages/casement-$version-$2.tar.gz"
}

# Adds a Java runtime cut from the JDK that runs the build, so it suits only this architecture.
add_runtime() {
  "${JAVA_HOME:+$JAVA_HOME/bin/}jlink" --add-modules "$runtime_modules" --strip-java-debug-attributes \
    --no-header-files --no-man-pages --output "$1/runtime"
  "$1/runtime/bin/java" -Xshare:dump >/dev/null
  chmod -R go+rX "$1/runtime"
}

# The .deb depends on the system's Java instead of bundling one, so that Java gets security updates.
make_deb() {
  local tree=$2 need depends="default-jre-headless (>= 2:1.17) | java17-runtime-headless" arch
  arch=$(dpkg --print-architecture)
  for need in "${run_needs[@]}"; do depends+=", ${need#*=}"; done
  stage "$1" "$tree/opt/casement"
  install -Dm644 "$root/releng/packaging/casement.desktop" "$tree/usr/share/applications/casement.desktop"
  install -Dm644 "$viewer/page/icon.svg" "$tree/usr/share/icons/hicolor/scalable/apps/casement.svg"
  # The unit is not enabled, because most people install the package for the workbench.
  install -Dm644 -t "$tree/lib/systemd/system" "$root/releng/deploy/casement-relay.service"
  mkdir -p "$tree/usr/bin" "$tree/DEBIAN"
  ln -s ../../opt/casement/casement "$tree/usr/bin/casement"
  {
    cat "$root/releng/packaging/control"
    printf 'Version: %s\nArchitecture: %s\nInstalled-Size: %s\nDepends: %s\n' \
      "$version" "$arch" "$(du -sk "$tree" | cut -f1)" "$depends"
  } >"$tree/DEBIAN/control"
  chmod -R u=rwX,go=rX "$tree"
  dpkg-deb --root-owner-group -Zgzip -z1 --build "$tree" "$packages/casement_${version}_$arch.deb" >/dev/null
}

make_packages() {
  local product name work
  say "Making packages"
  rm -rf "$packages"
  mkdir -p "$packages"
  for product in "$products"/casement/*/*/*; do
    name=$(sed -E 's|.*/(.*)/.*/(.*)|\1-\2|; s/^win32/windows/; s/^macosx/macos/' <<<"$product")
    work=$(mktemp -d)
    stage "$product" "$work/casement"
    if [[ $name = windows-* ]]; then
      "${JAVA_HOME:+$JAVA_HOME/bin/}jar" -c -M -0 -f "$packages/casement-$version-$name.zip" -C "$work" casement
    else
      pack "$work" "$name"
    fi
    if [ "$name" = "linux-$(uname -m)" ]; then
      add_runtime "$work/casement"
      pack "$work" "$name-with-java"
      ! command -v dpkg-deb >/dev/null || make_deb "$product" "$work/deb"
    fi
    rm -rf "$work"
  done
  cp "$root"/releng/org.casement.repository/target/*.zip "$packages/casement-$version-plugins.zip"
  package_sources >"$packages/.made-from"
}

# Prints checksums of everything that goes into the packages.
package_sources() {
  cat "$built_stamp"
  (cd "$root" && find releng/lib/{archives,packages,windows}.sh releng/{packaging,deploy} docs/third-party.md \
    -type f -exec cksum {} + | LC_ALL=C sort)
}

# Several test files need the packages, and must not replace them while another reads them.
make_packages_unless_current() {
  {
    flock 8
    [ "$(cat "$packages/.made-from" 2>/dev/null)" = "$(package_sources)" ] || make_packages
  } 8<"$root/releng/lib/archives.sh"
}
