#!/usr/bin/env bash
# Packages Rumbo for Linux, unpacks the zip elsewhere, and runs its self-test with each build of CBC.
set -euo pipefail
cd "$(dirname "$0")/.."

python3 build/run.py package
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unzip -q dist/rumbo-*-linux.zip -d "$scratch"
cd "$scratch"
env -i HOME="$scratch" LANG=es_AR.UTF-8 rumbo/rumbo self-test
env -i HOME="$scratch" LANG=en_US.UTF-8 CBCBOX_BUILD=generic rumbo/rumbo-window self-test
