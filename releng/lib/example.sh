# shellcheck shell=bash
# Builds the examples of docs/plugins.md from the page's own code blocks, as a reader would.

: "${root:?}" "${built_stamp:?}"

# example_block HEADING LANGUAGE: prints the first code block in that language after the heading.
example_block() {
  awk -v heading="## $1" -v fence="\`\`\`$2" 'inside && /^```$/ { exit } inside { print }
    $0 == heading { found = 1 } found && $0 == fence { inside = 1 }' "$root/docs/plugins.md"
}

# Writes both projects into the current folder, and a pom with which one Maven run builds them.
write_examples() {
  local capture="A capture source in ten minutes" signaling="A signaling backend"
  CASEMENT_HOME=$(dirname "$(product_script)")
  export CASEMENT_HOME
  bash -ec "$(example_block "$capture" sh)" &&
    example_block "$capture" xml >stripes/pom.xml &&
    example_block "$capture" java >stripes/src/main/java/example/Stripes.java &&
    bash -ec "$(example_block "$signaling" sh)" &&
    example_block "$signaling" java >sse/src/main/java/example/Sse.java &&
    example_block "$signaling" js >sse/src/main/resources/sse.js &&
    echo '<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>both</artifactId>
      <version>1</version><packaging>pom</packaging>
      <modules><module>stripes</module><module>sse</module></modules></project>' >pom.xml
}

build_examples_unless_current() {
  local folder inputs stamp=$root/releng/target/examples-built-from
  inputs=$(cat "$root/docs/plugins.md" "$built_stamp" | cksum)
  [ "$(cat "$stamp" 2>/dev/null)" != "$inputs" ] || return 0
  folder=$(mktemp -d)
  (cd "$folder" && write_examples && mvn -B -q package >&2 </dev/null) ||
    fail "The examples in docs/plugins.md do not build."
  mkdir -p "$root/releng/target"
  cp "$folder"/*/target/*-1.0.0.jar "$root/releng/target"
  rm -rf "$folder"
  echo "$inputs" >"$stamp"
}

# This runs before the tests, because Maven needs the network and system tests have none. Two test
# files need it, and may start together.
build_examples() { with_build_lock build_examples_unless_current; }
