#!/usr/bin/env bash
# Runs the benchmarks. See docs/performance.md, or pass --help.
set -euo pipefail
cd "$(dirname "$0")/.."
[[ -d node_modules ]] || npm ci
exec node bench/run.mjs "$@"
