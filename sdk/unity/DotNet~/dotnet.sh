#!/usr/bin/env bash
# Runs `dotnet` for the checks: the checkout's own if there is one, quietly, offline, and with all output in .cache.
set -euo pipefail
cache=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)/.cache

if [[ -x $cache/dotnet/lib/dotnet/dotnet ]]; then
  export DOTNET_ROOT=$cache/dotnet/lib/dotnet PATH=$cache/dotnet/lib/dotnet:$PATH
elif ! command -v dotnet >/dev/null; then
  echo "The .NET 10 SDK is missing. Put dotnet on the PATH, or run:" >&2
  echo "  micromamba create -y -p $cache/dotnet -c conda-forge dotnet-sdk=10.0.401" >&2
  exit 127
fi

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_CLI_HOME=$cache/unity/home DOTNET_EnableDiagnostics=0
export DOTNET_GENERATE_ASPNET_CERTIFICATE=false DOTNET_ADD_GLOBAL_TOOLS_TO_PATH=false
export DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=true DOTNET_SKIP_WORKLOAD_INTEGRITY_CHECK=true
export MSBUILDDISABLENODEREUSE=1 DOTNET_CLI_USE_MSBUILD_SERVER=0
# Nothing here runs long enough to repay recompiling or a collector's threads. The numbers are hexadecimal.
export DOTNET_TieredPGO=0 DOTNET_TC_CallCountThreshold=4000 DOTNET_gcServer=0 DOTNET_gcConcurrent=0 DOTNET_GCgen0size=4000000
# MSBuild reads these as properties.
export UseSharedCompilation=false MSBuildEnableWorkloadResolver=false ArtifactsPath=$cache/unity GwarStrict=true

exec dotnet "$@"
