#!/usr/bin/env bash
# The entry point for work on this repository. On Windows, run it in Git Bash.
set -euo pipefail
scripts=$(dirname "$0")/scripts
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

case ${1:-} in
  test | lint | format | pack | bench) exec bash "$scripts/$1.sh" "${@:2}" ;;
  *)
    cat >&2 <<'USAGE'
Usage:
  ./build.sh test       install what is missing, then run the linters, type checkers and tests
  ./build.sh lint       only the format checks, linters and type checkers
  ./build.sh format     format all code, with CSharpier and Prettier
  ./build.sh pack DIR   write every package to DIR
  ./build.sh bench      run the benchmarks
USAGE
    exit 2
    ;;
esac
