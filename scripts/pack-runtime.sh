#!/usr/bin/env bash
# Writes the runtime as an npm package to DIR, for Vitest and other tools that look for it in node_modules.
set -euo pipefail

packages=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cp -R src/SigPro.Runtime.Js "$work/package"
cp LICENSE "$work/package"
cd "$work"
# These parts run only inside the tool.
rm -rf package/{bundle,hot,node_modules,tsconfig.json}
find package/test -type f ! -name vitest.js ! -name render.js -delete

version=$(sed -n 's/^  "version": "\(.*\)",$/\1/p' package/package.json)
# The variable keeps macOS from adding files of its own. GNU tar would take "C:" in a path for a host.
COPYFILE_DISABLE=1 tar -czf - package > "$packages/sigpro-$version.tgz"
