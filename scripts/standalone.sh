#!/usr/bin/env bash
# Writes the runtime for pages with no build step: DIR/sigpro.min.js (an ES module) and DIR/sigpro.global.min.js (a classic script).
# SIGPRO_CLI names a built CLI; without it the one in this checkout is built and run.
set -euo pipefail

if [[ $# -ne 1 || $1 == -* ]]; then
  echo "Usage: $0 DIR" >&2
  exit 2
fi
scripts=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$scripts"/standalone/*.js "$work"
mkdir -p "$1"

sigpro() {
  if [[ -n ${SIGPRO_CLI:-} ]]; then
    "$SIGPRO_CLI" "$@"
  else
    dotnet run --project "$scripts/../src/SigPro.Cli" -- "$@"
  fi
}

sigpro build "$work" --entry module.js --out "$work/module"
sigpro build "$work" --entry classic.js --format iife --out "$work/classic"
cp "$work"/module/assets/module-*.js "$1/sigpro.min.js"
cp "$work"/classic/assets/classic-*.js "$1/sigpro.global.min.js"
