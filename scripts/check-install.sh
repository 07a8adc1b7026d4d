#!/usr/bin/env bash
# Installs the package into an empty folder, from its tarball and from git, and uses each entry point there.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

(cd "$project" && npm pack --silent --pack-destination "$scratch" >/dev/null)
for source in "$scratch"/*.tgz "git+file://$project"; do
  cd "$(mktemp -d -p "$scratch")"
  echo '{"type": "module"}' >package.json
  npm install --silent "$source"
  npx near-cost estimate --from alice.near --to bob.near --transfer "1 NEAR" | grep -F "0.0000446365125 NEAR"
  npx near-cost deploy "$project/examples/upgradable.wasm" --html plan.html >/dev/null
  test -s plan.html
  node --input-type=module -e '
    for (const entry of ["", "/vm", "/rpc", "/report"]) await import(`near-cost${entry}`);
    const { scheduleFor } = await import("near-cost");
    if (scheduleFor(88).params.min_gas_price !== 10n ** 8n) process.exit(1);
  '
done
