#!/bin/sh
# What `near-cost test` points the test libraries at. Its path never changes, since a crate is rebuilt when that does.
# A library may start a node with no PATH and no variables, so `init` leaves a link to the run's folder in the home.
if [ -z "$NEAR_COST_TEST" ] && [ "$1" = --home ] && [ -d "$2/near-cost-test" ]; then
  export NEAR_COST_TEST="$2/near-cost-test"
fi
# These are meant for the suite's own processes.
unset NODE_OPTIONS NODE_V8_COVERAGE
exec "${NEAR_COST_TEST:+$NEAR_COST_TEST/}node" "${0%/*}/near-cost-sandbox.cjs" "$@"
