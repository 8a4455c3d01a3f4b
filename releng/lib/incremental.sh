# shellcheck shell=bash
# The fast build of releng/run. Source build.sh first.
#
# Maven's product stays as it is. Bundles that were edited since the Maven build get new jars in the
# product's "edited" folder, and releng/run starts Equinox with a list of bundles that names them.
# Each rebuild starts again from Maven's output, so nothing of an earlier edit can be left over.

: "${root:?}" "${tools:?}" "${viewer:?}" "${built_stamp:?}"
edited=$(dirname "$(product_script)")/edited

# The versions that Tycho uses. edit-loop.test.ts checks that they produce the same bytes.
ds_annotations=org.osgi.service.component.annotations:1.5.1
compiler_jars=(
  org.eclipse.jdt:ecj:3.41.0
  biz.aQute.bnd:biz.aQute.{bndlib,bnd.util}:7.1.0
  "org.osgi:$ds_annotations"
)
compiler=$tools/compiler-$(cksum <<<"${compiler_jars[*]}" | cut -d ' ' -f 1)
builder_classes=$compiler/$(cksum <"$root/releng/lib/IncrementalBuild.java" | cut -d ' ' -f 1)

# Fetches the jars, and compiles each version of IncrementalBuild.java once.
prepare_compiler() {
  local scratch
  fetch_jars "$compiler" "${compiler_jars[@]}"
  [ ! -d "$builder_classes" ] || return 0
  scratch=$(mktemp -d "$compiler/new.XXXXXX")
  "${JAVA_HOME:+$JAVA_HOME/bin/}javac" --release 17 -proc:none -nowarn -cp "$compiler/*" -d "$scratch" \
    "$root/releng/lib/IncrementalBuild.java"
  mv "$scratch" "$builder_classes"
}

# Succeeds if every path on standard input is a bundle's code or resource. The files that decide
# how bundles are built and wired together are left to Maven.
only_code_and_resources() {
  awk '!/^bundles\/[^\/]+\/./ || /\/(MANIFEST\.MF|build\.properties|pom\.xml|p2\.inf)$/ { other = 1 }
    END { exit other }'
}

# with_affected_halves PATHS: prints the paths, and every browser half if one of the paths is a part
# of the viewer that goes into those.
with_affected_halves() {
  echo "$1"
  if grep -qE '^bundles/org.casement.viewer/(build\.ts|package|app/(signaling|protocol)/)' <<<"$1"; then
    (cd "$root" && printf '%s\n' bundles/*/browser)
  fi
}

# compile_edits BUNDLE_ID…: fails if Maven is needed, and ends the script on a compile error.
compile_edits() {
  local id class_path scratch status=0 home=${edited%/*}
  say "Compiling ${*#org.casement.}"
  mkdir -p "$edited"
  rm -f "$edited/built-from"
  # An instance that is still running may need the jars of an earlier edit.
  find "$edited" -name '*.jar' -mtime +0 -delete
  (cd "$viewer" && "$root/releng/lib/npm" run --silent build >&2 </dev/null) ||
    fail "The viewer does not build. Fix the errors above, and run this again."
  for id; do
    [ ! -d "$root/bundles/$id/browser" ] ||
      (cd "$viewer" && "$root/releng/lib/npm" run --silent build "../$id" >&2 </dev/null) ||
      fail "The browser half of $id does not build. Fix the errors above, and run this again."
  done
  # The product has the libraries that bnd needs.
  class_path=$(printf %s: "$compiler"/*.jar "$home"/plugins/{slf4j.api_,org.eclipse.osgi_,org.osgi.util.}*)
  scratch=$(mktemp -d)
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms256m \
    -Dslf4j.internal.verbosity=ERROR -cp "$class_path$builder_classes" \
    IncrementalBuild "$root" "$home" "$scratch" \
    "$compiler/${ds_annotations/:/-}.jar" "$@" >&2 </dev/null || status=$?
  rm -rf "$scratch"
  [ "$status" != 10 ] || fail "The code does not compile. Fix the errors above, and run this again."
  return "$status"
}

# Brings the product up to date in the fastest way that is safe. Sets bundle_list_option to the JVM
# option that selects the edited bundles, or to nothing if Maven's product is current.
# shellcheck disable=SC2034 # releng/run reads bundle_list_option.
build_incrementally() {
  local sources changed='' bundles
  bundle_list_option=
  sources=$(list_sources)
  if [ -f "$built_stamp" ]; then
    changed=$(changed_files "$(cat "$built_stamp")" "$sources")
    [ -n "$changed" ] || return 0
  fi
  prepare_build
  prepare_compiler
  if [ "$(cat "$edited/built-from" 2>/dev/null)" != "$sources" ]; then
    bundles=$(with_affected_halves "$changed" | cut -d / -f 2 | sort -u)
    # shellcheck disable=SC2086 # Bundle ids have no spaces.
    if ! only_code_and_resources <<<"$changed" || ! compile_edits $bundles; then
      build_without_checks
      return
    fi
    write_stamp "$edited/built-from" "$sources"
  fi
  # Equinox looks for a relative address in the product's configuration folder.
  bundle_list_option=-Dorg.eclipse.equinox.simpleconfigurator.configUrl=file:../edited/bundles.info
}
