# shellcheck shell=bash
# Builds the example of docs/plugins.md from the page's own code blocks, as a reader would.

: "${root:?}"

# example_block LANGUAGE: prints the page's first code block in that language.
example_block() {
  awk -v fence="\`\`\`$1" 'inside && /^```$/ { exit } inside { print } $0 == fence { inside = 1 }' \
    "$root/docs/plugins.md"
}

# This runs before the test, because Maven needs the network and system tests have none.
build_example() {
  local folder
  folder=$(mktemp -d)
  (
    cd "$folder" &&
      CASEMENT_HOME=$(dirname "$(product_script)") bash -ec "$(example_block sh)" &&
      cd stripes &&
      example_block xml >pom.xml &&
      example_block java >src/main/java/example/Stripes.java &&
      mvn -B -q package >&2 </dev/null
  ) || fail "The example in docs/plugins.md does not build."
  mkdir -p "$root/releng/target"
  cp "$folder/stripes/target/stripes-1.0.0.jar" "$root/releng/target"
  rm -rf "$folder"
}
