# shellcheck shell=bash
# Makes the archives and the .deb that users download, from the products that Maven has built.
# Source windows.sh first.

: "${root:?}" "${products:?}" "${viewer:?}" "${run_needs:?}" "${built_stamp:?}" "${no_windows_jdk:?}"
packages=$root/releng/target/packages
version=$(sed -n 's|^  <version>\([0-9.]*\).*|\1|p' "$root/pom.xml")

# The JDK modules in the bundled Java: those the product uses, and a few that plug-ins may need.
runtime_modules=java.desktop,java.instrument,java.logging,java.management,java.naming,java.net.http
runtime_modules+=,jdk.httpserver # For plug-ins, such as the example in docs/plugins.md.
runtime_modules+=,java.sql,jdk.charsets,jdk.crypto.ec,jdk.net,jdk.unsupported,jdk.xml.dom,jdk.zipfs

# locate_windows_jdk sets this.
windows_jdk=

# Minifying the viewer strips its libraries' licence notices, so they are shipped in a file.
copy_licences() {
  local file package
  mkdir "$1/licences"
  cp "$root/docs/third-party.md" "$1/licences/README.md"
  for package in "$viewer" "$root"/bundles/*/browser; do
    (cd "$package" && npm ls --omit=dev --all --parseable) | tail -n +2
  done | while IFS= read -r folder; do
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
  cp -R "$1"/{casement*,catalogue,plugins} "$home"
  mkdir "$home/configuration"
  cp -R "$1"/configuration/{config.ini,org.eclipse.equinox.simpleconfigurator} "$home/configuration"
  copy_licences "$home"
  chmod -R u=rwX,go=rX "$home"
}

# pack FOLDER NAME: makes a .tar.gz. The fastest level is enough, as jars are compressed already.
pack() {
  tar -C "$1" --owner=0 --group=0 -c casement | gzip -1 >"$packages/casement-$version-$2.tar.gz"
}

# pack_zip FOLDER NAME [JAR_OPTION]
pack_zip() {
  "${JAVA_HOME:+$JAVA_HOME/bin/}jar" -c -M "${@:3}" -f "$packages/casement-$version-$2.zip" -C "$1" casement
}

# link_runtime FOLDER JLINK_OPTION…
link_runtime() {
  "${JAVA_HOME:+$JAVA_HOME/bin/}jlink" -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC --add-modules "$runtime_modules" \
    --strip-java-debug-attributes --no-header-files --no-man-pages --output "$1/runtime" "${@:2}"
}

# Adds a Java runtime cut from the JDK that runs the build, so it suits only this architecture.
add_runtime() {
  link_runtime "$1"
  "$1/runtime/bin/java" -Xshare:dump >/dev/null
  chmod -R go+rX "$1/runtime"
}

# add_windows_runtime FOLDER ICONS: adds Java, and jpackage's launcher that opens no console. If that
# were casement.exe, a terminal would run it instead of casement.cmd.
add_windows_runtime() (
  name="Casement Workbench"
  link_runtime "$1" --module-path "$windows_jdk/jmods" --add-modules jdk.crypto.mscapi
  [ ! -f "$windows_jdk/DISCLAIMER" ] || cp "$windows_jdk/DISCLAIMER" "$1/runtime/legal"
  unzip -p "$windows_jdk/jmods/jdk.jpackage.jmod" '*/jpackageapplauncherw.exe' >"$1/$name.exe" 2>/dev/null ||
    [ -s "$1/$name.exe" ] # A jmod is a zip after four bytes, which unzip reads but complains of.
  node "$root/releng/packaging/brand.ts" "$version" "$2" "$1/$name.exe" "$1"/runtime/bin/java{,w}.exe
  cd "$1" || exit
  mkdir app
  # shellcheck disable=SC2016 # The launcher expands $ROOTDIR.
  {
    printf '[Application]\napp.mainclass=org.casement.launcher.Launcher\n'
    printf 'app.classpath=$ROOTDIR\\%s\n' plugins/{org.casement.launcher,org.eclipse.equinox.launcher,com.sun.jna}_*.jar
    printf '\n[JavaOptions]\n'
    sed -n 's/^set "OPTIONS=\(.*\)".*/\1/p' casement.cmd | xargs printf 'java-options=%s\n'
  } | sed 's|/|\\|; s/$/\r/' >"app/$name.cfg"
)

# make_app FOLDER ICONS ARCHITECTURE: moves a staged product into Casement.app, which can then be
# dragged anywhere. Links keep the paths of the script and of the licences.
make_app() (
  contents=Casement.app/Contents
  cd "$1" || exit
  mkdir -p "$contents"/{Eclipse,MacOS,Resources}
  mv casement catalogue configuration licences plugins "$contents/Eclipse"
  ln -s "$contents"/Eclipse/{casement,licences} .
  cp "$root/releng/packaging/macos-launcher" "$contents/MacOS/casement"
  cp "$2/casement.icns" "$contents/Resources"
  sed "s/@VERSION@/$version/; s/@ARCHITECTURE@/${3/aarch64/arm64}/" "$root/releng/packaging/Info.plist" \
    >"$contents/Info.plist"
  chmod -R u=rwX,go=rX Casement.app
)

# draw_icons FOLDER: the product has a library that draws SVG.
draw_icons() {
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -Djava.awt.headless=true \
    -cp "$(printf %s "$(dirname "$(product_script)")"/plugins/com.github.weisj.jsvg_*.jar)" \
    "$root/releng/packaging/Icons.java" "$viewer/page/icon.svg" "$1"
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

# make_windows_zips FOLDER NAME ICONS
make_windows_zips() {
  pack_zip "$1" "$2" --no-compress
  if locate_windows_jdk; then
    require_windows_jdk
    add_windows_runtime "$1/casement" "$3"
    pack_zip "$1" "$2-with-java"
  else
    say "The zip with Java is left out. $no_windows_jdk"
  fi
}

make_packages() {
  local product name work icons
  say "Making packages"
  rm -rf "$packages"
  mkdir -p "$packages"
  icons=$(mktemp -d)
  draw_icons "$icons"
  for product in "$products"/casement/*/*/*; do
    name=$(sed -E 's|.*/(.*)/.*/(.*)|\1-\2|; s/^win32/windows/; s/^macosx/macos/' <<<"$product")
    work=$(mktemp -d)
    stage "$product" "$work/casement"
    [[ $name != macos-* ]] || make_app "$work/casement" "$icons" "${name#*-}"
    if [[ $name = windows-* ]]; then
      make_windows_zips "$work" "$name" "$icons"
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
  rm -rf "$icons"
  cp "$root"/releng/org.casement.repository/target/*.zip "$packages/casement-$version-plugins.zip"
  package_sources >"$packages/.made-from"
}

# Prints checksums of everything that goes into the packages.
package_sources() {
  cat "$built_stamp"
  ! locate_windows_jdk || echo "$windows_jdk"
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
