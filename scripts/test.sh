#!/usr/bin/env bash
# Every check. The last line counts the results that the test runners wrote; a step that breaks counts as one failure.
set -uo pipefail
cd "$(dirname "$0")/.."
results=artifacts/test-results
rm -rf "$results" artifacts/packages artifacts/native
mkdir -p "$results"
# Every test applies on Linux, where CI runs, so a skip there is a fault.
skips=()
[[ $(uname -s) != Linux ]] || skips=(-failSkips)
skipped=0
passed=0
failed=0

step() {
  local name=$1 start=$SECONDS status=0
  echo "== $name"
  "${@:2}" || status=1
  echo "== $name: $((SECONDS - start)) s"
  return $status
}

# suite NAME PROJECT [RUNNER ARGUMENTS]
suite() {
  local report=$results/$1.xml project=SigPro.$2.Tests status=0 passes failures
  step "$1" dotnet "tests/$project/bin/Release/net10.0/$project.dll" -noLogo ${skips[@]+"${skips[@]}"} -xml "$report" "${@:3}" || status=1
  passes=$(grep -o ' result="Pass"' "$report" 2> /dev/null | wc -l)
  failures=$(grep -o ' result="Fail"' "$report" 2> /dev/null | wc -l)
  ((failures > 0 || (status == 0 && passes > 0))) || failures=1
  skipped=$((skipped + $(grep -o ' result="Skip"' "$report" 2> /dev/null | wc -l)))
  passed=$((passed + passes))
  failed=$((failed + failures))
}

step lint bash scripts/lint.sh || failed=$((failed + 1))
suite compiler Compiler
suite runtime Runtime
suite sample-on-portable-cli EndToEnd -class '*.Sample.*'

step pack bash scripts/pack.sh artifacts/packages || failed=$((failed + 1))
for native in artifacts/native/sigpro artifacts/native/sigpro.exe; do
  if [[ -f $native ]]; then SIGPRO_TEST_CLI=$(node -p 'path.resolve(process.argv[1])' "$native") && export SIGPRO_TEST_CLI; fi
done
echo "The CLI under test: ${SIGPRO_TEST_CLI:-the portable one}"
suite dev-server DevServer
suite end-to-end EndToEnd
suite npm Npm
suite packages Packages

((skipped == 0)) || echo "$skipped skipped, since they do not apply on this system"
echo "$passed passed, $failed failed"
((failed == 0))
