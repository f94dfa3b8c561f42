#!/usr/bin/env bash
# Draws the manual's pictures of cities with the tool.
set -euo pipefail
cd "$(dirname "$0")/../.."

plot() { dotnet run --project src/TypedRanges.Tool -- plot samples/Cities/cities15000.csv "$@" --cells; }

plot "(lon - 12)^2 / 4 + (lat - 46 - (lon - 12)^2 / 40)^2 <= 30" --view -15,43,35,61 --size 1100x600 -o docs/images/cities.png
plot "(lon - 10)^2 + (lat - 48)^2 <= r^2" --set r=8 --view -15,43,35,61 --size 1100x600 --partitioning polynomial -o docs/images/polynomial.png
