#!/usr/bin/env bash
# Formats all code in place: C# with CSharpier; JavaScript, TypeScript, CSS and JSON with Prettier.
set -euo pipefail
cd "$(dirname "$0")/.."
bash scripts/setup.sh

# Its cache would pass over a file that a second run still changes, and the check would then fail.
dotnet csharpier format --no-cache .
npx prettier --write --log-level warn .
