#!/usr/bin/env bash
# Installs what the checks and benchmarks need beside the .NET SDK, if it is missing.
set -euo pipefail
cd "$(dirname "$0")/.."

has() { command -v "$1" > /dev/null; }

if has apt-get; then
  missing=()
  has npm || missing+=(nodejs npm)
  has clang || has gcc || missing+=(gcc)
  dpkg -s zlib1g-dev > /dev/null 2>&1 || missing+=(zlib1g-dev)
  [[ -n ${CHROMIUM:-} ]] || has chromium-headless-shell || has chromium || has chromium-browser || has google-chrome || missing+=(chromium)
  if ((${#missing[@]})); then
    root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || root=(sudo "${root[@]}")
    "${root[@]}" apt-get update -qq
    if [[ ${missing[*]} == *chromium ]] && apt-cache show chromium-headless-shell > /dev/null 2>&1; then missing[-1]=chromium-headless-shell; fi
    echo "Installing ${missing[*]}"
    "${root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" fonts-liberation > /dev/null
  fi
elif has brew; then
  has npm || brew install node
  [[ -n ${CHROMIUM:-} || -d "/Applications/Google Chrome.app" || -d /Applications/Chromium.app ]] || brew install --cask google-chrome
elif ! has npm; then
  echo "The checks need Node.js 20 or later, and Chrome, Edge or Chromium. Install them and run this again." >&2
  exit 1
fi

# npm writes this file last, so it tells of a whole install.
[[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund

dotnet tool restore > /dev/null

# The CLI fetches these by their pinned hashes, so the tests' registries must serve the very archives that were published.
archives=node_modules/.archives
if [[ ! -d $archives ]]; then
  pinned=$(node -p '
    const { packages } = require("./package-lock.json");
    const names = /^node_modules\/(@vitest\/.*|chai|pathe|tinyrainbow|tailwindcss|daisyui|@typescript\/.*)$/;
    Object.keys(packages)
      .filter(folder => names.test(folder) && fs.existsSync(folder))
      .map(folder => `${folder.replace("node_modules/", "")}@${packages[folder].version}`)
      .join(" ")')
  mkdir -p "$archives.partial"
  # shellcheck disable=SC2086
  npm pack --prefer-offline --silent --pack-destination "$archives.partial" $pinned > /dev/null
  mv "$archives.partial" "$archives"
fi
