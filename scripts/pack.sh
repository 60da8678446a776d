#!/usr/bin/env bash
# Writes every NuGet package and the runtime's npm package to DIR, and leaves the native CLI in artifacts/native.
# With --portable, or with no C compiler, the packages hold only the portable CLI.
set -euo pipefail

if [[ $# -lt 1 || $# -gt 2 || $1 == -* || ${2:---portable} != --portable ]]; then
  echo "Usage: $0 DIR [--portable]" >&2
  exit 2
fi
mkdir -p "$1"
packages=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."

has_linker() {
  case $(uname -s) in
    MINGW* | MSYS* | CYGWIN*)
      local vswhere="/c/Program Files (x86)/Microsoft Visual Studio/Installer/vswhere.exe"
      [[ -x $vswhere && -n $("$vswhere" -products '*' -requires 'Microsoft.VisualStudio.Component.VC.Tools.*' -property installationPath) ]]
      ;;
    Darwin) xcode-select -p > /dev/null 2>&1 ;;
    *) command -v clang > /dev/null || command -v gcc > /dev/null ;;
  esac
}

kind=native
if [[ $# -eq 2 ]]; then
  kind=portable
elif ! has_linker; then
  echo "There is no C compiler to link the native CLI, so the packages get only the portable one."
  kind=portable
fi

# The CLI carries Tailwind CSS, daisyUI and Vitest's libraries. They come from npm and are not in the repository.
if [[ ! -d node_modules/tailwindcss || ! -d node_modules/daisyui || ! -d node_modules/@vitest/runner ]]; then
  if command -v npm > /dev/null; then
    npm ci --no-audit --no-fund
  else
    dotnet run --project src/SigPro.Cli -p:RunAnalyzers=false -- install --frozen ||
      echo "Warning: these packages carry no Tailwind CSS, daisyUI or Vitest. The CLI fetches them on first use." >&2
  fi
fi

# Linting is for "./build.sh test". The new rules of a later SDK must not stop an install.
pack() { dotnet pack "$@" -p:RunAnalyzers=false --configuration Release --output "$packages" --nologo --verbosity quiet; }

# Packing a tool publishes it, so these folders come at no further cost. Their paths are relative to each project in src/.
portable=../../artifacts/portable/
native=
rm -rf artifacts/portable
if [[ $kind == native ]]; then
  native=../../artifacts/native/
  rm -rf artifacts/native
  rid=$(dotnet msbuild src/SigPro.Cli -getProperty:NETCoreSdkPortableRuntimeIdentifier | tr -d '\r')
  pack src/SigPro.Cli -p:CliPackage=native -p:PublishDir=$native --runtime "$rid"
  pack src/SigPro.Cli -p:CliPackage=native -p:PublishDir=$portable -p:PublishAot=false --runtime any
  # This one only points at the two above.
  pack src/SigPro.Cli -p:CliPackage=native
else
  pack src/SigPro.Cli -p:CliPackage=portable -p:PublishDir=$portable -p:PublishAot=false
fi

pack src/SigPro.Build -p:PortableCliDirectory=$portable -p:NativeCliDirectory=$native
pack src/SigPro.AspNetCore -p:PortableCliDirectory=$portable
pack src/SigPro.Templates
bash scripts/pack-runtime.sh "$packages"
ls "$packages"/SigPro.*.nupkg "$packages"/sigpro-*.tgz
