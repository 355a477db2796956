#!/usr/bin/env bash
# Checks the layout of all C#, while a build runs the analyzers and style rules. The tests reuse that build.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

bash dotnet.sh format whitespace .. --folder --verify-no-changes &
layout=$!
trap wait EXIT
bash dotnet.sh build Checks --verbosity quiet -maxCpuCount:1
wait "$layout"
