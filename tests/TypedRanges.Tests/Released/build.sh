#!/usr/bin/env bash
# Builds ReleasedLibrary.dll from Source, with the generator and the runtime of release 0.1.0.
set -euo pipefail
cd "$(dirname "$0")"

release=c2ce9a4
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT

git -C "$(git rev-parse --show-toplevel)" archive "$release" | tar -x -C "$tree"
cp -r Source "$tree/tests/ReleasedLibrary"
mv "$tree"/tests/ReleasedLibrary/ReleasedLibrary.csproj{.in,}
dotnet build "$tree/tests/ReleasedLibrary" -c Release -warnaserror --disable-build-servers
cp "$tree/tests/ReleasedLibrary/bin/Release/net10.0/ReleasedLibrary.dll" .
