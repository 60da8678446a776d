#!/usr/bin/env bash
# The formatters and linters on all code, and the type checkers on the source.
# The build runs the .NET analyzers, with warnings as errors.
set -uo pipefail
cd "$(dirname "$0")/.."
bash scripts/setup.sh || exit 1

status=0
check() {
  echo "> $*"
  "$@" || status=1
}

check dotnet build SigPro.Tooling.sln --configuration Release --verbosity quiet
check dotnet csharpier check .
check env Configuration=Release dotnet format style SigPro.Tooling.sln --no-restore --verify-no-changes
check npx prettier --check --log-level warn .
check npx eslint --max-warnings 0 .
for project in src/SigPro.Runtime.Js bench sample-app/jsconfig.json; do check npx tsc --project "$project"; done
exit $status
