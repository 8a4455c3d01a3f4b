# shellcheck shell=bash
# Runs the files in releng/system-tests, a few at a time. Source build.sh first.

: "${root:?}" "${viewer:?}"
system_tests=$root/releng/system-tests

# find_system_test NAME: prints the file's path.
find_system_test() {
  local file
  for file in "$system_tests"/{,slow/}"$1.test.ts"; do
    [ ! -f "$file" ] || { echo "$file" && return; }
  done
  fail "There is no system test named $1. The names are those of the *.test.ts files in
releng/system-tests and releng/system-tests/slow."
}

# Fetches the Linux build of the webrtc-java that Windows and macOS get.
fetch_older_webrtc() {
  local folder=$root/releng/target/older-webrtc version=0.14.0 classifier
  classifier=linux-$(uname -m)
  [ -f "$folder/webrtc-java-$version-$classifier.jar" ] ||
    fetch_jars "$folder" "dev.onvoid.webrtc:webrtc-java:$version"{,":jar:$classifier"}
}

# Builds what one test file needs besides the product. The test itself has no network.
prepare_system_test() {
  case ${1##*/} in
    compatibility.test.ts) build_first_release ;;
    edit-loop.test.ts) prepare_compiler ;;
    older-webrtc.test.ts) fetch_older_webrtc ;;
    catalogue.test.ts | packages.test.ts) make_packages_unless_current ;;
    browser-halves.test.ts | plugins.test.ts) build_examples ;;
    windows*.test.ts)
      prepare_wine
      make_packages_unless_current
      ;;
  esac
}

# For work that needs much CPU while tests that are sensitive to load run beside it.
at_low_priority() (
  renice -n 10 -p "$BASHPID" >/dev/null || true
  "$@"
)

# run_system_test FILE LOG
run_system_test() {
  local counted=pass
  at_low_priority prepare_system_test "$1"
  # This finds the release that has just been built, and exports its path.
  if [ "${1##*/}" = compatibility.test.ts ]; then
    build_first_release
    [ "$CASEMENT_FIRST_RELEASE" != no-history ] || counted=skipped
  fi
  # Node's own time limit cannot end a file that is stuck outside a test or in a blocking call.
  CASEMENT=$(product_script) timeout --verbose --kill-after=10 600 "$root/releng/lib/isolated" \
    node --test-reporter=spec --test-force-exit --test-timeout=300000 "$1"
  grep -qE "ℹ $counted [1-9]" "$2" || fail "${1##*/} ran no test."
}

# run_job JOB LOG: JOB is a test file or "fuzz". Prints its output in one piece when it ends, and
# writes "SECONDS passed|FAILED NAME" to LOG.result.
run_job() {
  local started=$SECONDS result=passed
  # As a condition the job would run without "set -e", so it runs in the background instead.
  if [ "$1" = fuzz ]; then
    at_low_priority fuzz_java -seed=1 -runs=1000 </dev/null &>"$2" &
  else
    # shellcheck disable=SC2094 # The log is read only after the test has ended.
    run_system_test "$1" "$2" </dev/null &>"$2" &
  fi
  wait $! || result=FAILED
  printf '%4d s  %s  %s\n' $((SECONDS - started)) "$result" "${1##*/}" >"$2.result"
  echo "== ${1##*/} $result in $((SECONDS - started)) s"$'\n'"$(cat "$2")"
}

# Prints the jobs with the longest first: those that build something, and then the largest files.
longest_first() {
  local job
  for job in "$@"; do
    case ${job##*/} in
      compatibility.test.ts | packages.test.ts | plugins.test.ts | windows*.test.ts | fuzz) echo "999999 $job" ;;
      *) echo "$(wc -c <"$job") $job" ;;
    esac
  done | sort -k 1,1nr -k 2 | uniq | cut -d ' ' -f 2-
}

log_name() { tr / _ <<<"${1#"$system_tests"/}"; }

# run_jobs JOB…: a test spends much of its time waiting, so two run at once.
run_jobs() {
  local job logs failed=()
  for job in "$@"; do
    [[ $job = fuzz || -f $job ]] || fail "There are no system tests at ${job#"$root"/}."
  done
  install_npm_packages "$viewer"
  install_npm_packages "$root/releng"
  logs=$(mktemp -d)
  while IFS= read -r job; do
    while [ "$(jobs -rp | wc -l)" -ge "${CASEMENT_TEST_JOBS:-2}" ]; do wait -n || true; done
    run_job "$job" "$logs/$(log_name "$job")" &
  done < <(longest_first "$@")
  wait
  for job in "$@"; do
    grep -qs ' s  passed ' "$logs/$(log_name "$job").result" || failed+=("${job##*/}")
  done
  echo "== Wall time of each file"$'\n'"$(sort -nr "$logs"/*.result)"
  rm -rf "$logs"
  [ ${#failed[@]} = 0 ] || fail "Failed: ${failed[*]}"
}
