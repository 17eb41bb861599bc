#!/usr/bin/env bash
# Builds everything and runs every test. Arguments go to `dotnet test`, as in ./test.sh --filter Storage
set -euo pipefail
cd "$(dirname "$0")"

find_chromium() {
  local name
  for name in chromium chromium-browser google-chrome google-chrome-stable \
    "/Applications/Chromium.app/Contents/MacOS/Chromium" "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    command -v "$name" && return
  done
  return 1
}

# Takes the packages' names for apt, dnf and Homebrew.
install() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
  echo "Installing $1 for the tests."
  if command -v apt-get >/dev/null; then
    # shellcheck disable=SC2086
    "${as_root[@]}" apt-get update -qq && "${as_root[@]}" apt-get install -y -qq --no-install-recommends $1
  elif command -v dnf >/dev/null; then
    "${as_root[@]}" dnf install -y "$2"
  elif command -v brew >/dev/null; then
    brew install "$3"
  else
    return 1
  fi
}

if [ -z "${CHROMIUM:-}" ] && ! CHROMIUM=$(find_chromium); then
  if ! install "chromium fonts-liberation" chromium chromium || ! CHROMIUM=$(find_chromium); then
    echo "The browser tests need Chromium or Chrome. Install one, or set CHROMIUM to its path." >&2
    exit 1
  fi
fi
if ! command -v redis-server >/dev/null && ! install redis-server redis redis; then
  echo "The cluster's tests need redis-server on PATH." >&2
  exit 1
fi
export CHROMIUM DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

dotnet build App.sln -c Release

# One project at a time, so that the engine's tests do not starve the browser.
rm -rf TestResults
mkdir TestResults
status=0
dotnet test App.sln -c Release --no-build -m:1 --logger trx --results-directory TestResults "$@" || status=$?

count() {
  find TestResults -name '*.trx' -exec grep -h '<Counters ' {} + | sed -E "s/.* $1=\"([0-9]+)\".*/\1/" | awk '{ sum += $1 } END { print sum + 0 }'
}
passed=$(count passed || true)
failed=$(count failed || true)

# A test host that crashed has failed, though no test of its says so.
if [ "$status" -ne 0 ] && [ "$failed" -eq 0 ]; then
  failed=1
fi
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
