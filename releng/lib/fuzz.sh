# shellcheck shell=bash
# Runs Jazzer on every *Fuzzer class, with the recorded messages as its first inputs.

: "${root:?}" "${tools:?}"
jazzer_version=0.30.0
jazzer=$tools/jazzer-jars-$jazzer_version

# fuzz_java FLAGS…: the flags go to libFuzzer. An input that fails is kept in releng/target/fuzz.
fuzz_java() {
  local bin=${JAVA_HOME:+$JAVA_HOME/bin/} work=$root/releng/target/fuzz sources source name plugins libraries
  plugins=$(dirname "$(product_script)")/plugins
  # Jazzer scans its whole class path at each start, so it gets only the jars that the parsers need.
  libraries=$(printf %s: "$plugins"/{org.casement,bcprov,com.google.gson,com.github.luben,slf4j}*.jar)
  sources=$(find "$root"/bundles/*/src_test -name '*Fuzzer.java')
  [ -n "$sources" ] || fail "No fuzzers were found: no bundle has a *Fuzzer.java under src_test."
  fetch_jars "$jazzer" com.code-intelligence:{jazzer,jazzer-api}:"$jazzer_version"
  while IFS= read -r source; do
    name=${source#*/src_test/}
    name=${name%.java}
    rm -rf "${work:?}/$name"
    mkdir -p "$work/$name"/{classes,corpus}
    (
      cd "$work/$name" &&
        "${bin}javac" -proc:none -cp "$plugins/*" -sourcepath "${source%/src_test/*}/src_test" -d classes "$source" &&
        "${bin}java" -Xmx1g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$jazzer/*:${libraries}classes" com.code_intelligence.jazzer.Jazzer \
          "--target_class=${name//\//.}" '--instrumentation_includes=org.casement.**' \
          '--custom_hook_includes=org.casement.**' -max_len=16384 -timeout=60 "$@" \
          corpus "$root"/releng/fixtures/{version-1/conversation,history}
    ) &>"$work/$name/log" </dev/null || fail "$(tail -n 40 "$work/$name/log")"$'\n'"Fuzzing ${name##*/} failed."
    say "${name##*/}: $(tail -n 1 "$work/$name/log")"
  done <<<"$sources"
}
