# shellcheck shell=bash
# Runs Jazzer on every *Fuzzer class, starting from the recorded conversation.

: "${root:?}" "${tools:?}"
jazzer_version=0.30.0
jazzer=$tools/jazzer-$jazzer_version

fetch_jazzer() {
  local artifact
  for artifact in jazzer jazzer-api; do
    [ -f "$jazzer/$artifact.jar" ] ||
      maven -q -N org.apache.maven.plugins:maven-dependency-plugin:3.7.0:copy -Dmdep.stripVersion \
        "-Dartifact=com.code-intelligence:$artifact:$jazzer_version" "-DoutputDirectory=$jazzer"
  done
}

# fuzz_java FLAGS…: libFuzzer's flags. What makes a parser fail is kept in releng/target/fuzz.
fuzz_java() {
  local bin=${JAVA_HOME:+$JAVA_HOME/bin/} work=$root/releng/target/fuzz source name plugins libraries
  plugins=$(dirname "$(product_script)")/plugins
  # Jazzer scans its whole class path at each start.
  libraries=$(printf %s: "$plugins"/{org.casement,bcprov,com.google.gson,com.github.luben,slf4j}*.jar)
  fetch_jazzer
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
          corpus "$root/releng/fixtures/version-1/conversation"
    ) &>"$work/$name/log" </dev/null || fail "$(tail -n 40 "$work/$name/log")"$'\n'"Fuzzing ${name##*/} failed."
    say "${name##*/}: $(tail -n 1 "$work/$name/log")"
  done < <(find "$root"/bundles/*/src_test -name '*Fuzzer.java')
}
