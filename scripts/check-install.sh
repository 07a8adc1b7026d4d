#!/usr/bin/env bash
# Installs the package into an empty folder, from git and from its tarball, and uses it there with each toolchain.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
checks=$project/scripts/check-install
scratch=$(mktemp -d)
# These stand for what the example suites build, which must stay out of the tarball.
built=("$project"/examples/tickets/{node_modules,target}/check-install)
trap 'rm -rf "$scratch" "${built[@]}"' EXIT
for folder in "${built[@]}"; do mkdir -p "$folder" && touch "$folder/output"; done

(cd "$project" && npm pack --silent --pack-destination "$scratch" >/dev/null)
for source in "git+file://$project" "$scratch"/*.tgz; do
  cd "$(mktemp -d -p "$scratch")"
  echo '{}' >package.json
  npm install --silent "$source"
  npx near-cost estimate --from alice.near --to bob.near --transfer "1 NEAR" | grep -F "0.0000446365125 NEAR"
  npx near-cost deploy node_modules/near-cost/examples/upgradable.wasm --html plan.html >/dev/null
  test -s plan.html
  cp "$checks"/{wallet.cjs,wallet.spec.js} .
  node --test-reporter=spec "$checks/loads.mjs"
done

# The rest is the same from either source, so it runs on the tarball alone.
node --test-reporter=spec "$checks/toolchains.mjs"
npm install --silent --ignore-scripts jest@29.7.0 jest-environment-jsdom@29.7.0
npx jest
npx jest --env=jsdom
