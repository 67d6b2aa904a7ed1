#!/usr/bin/env bash
# The resident memory of a packaged node at n = 10,000, over SOLVES solves (300). It fails at 80 MB, or on growth.
# Arguments are further options of 'sparrow run'.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/testbed.sh"

solves=${SOLVES:-300}
# The centre of a lattice, with a row to a node: four neighbours, and the root, whose memory so many rows fill.
provision 0-143,145-288 --generate gaussian:289x10000:8 "$@"
start_board 144
board=$!
start_host
"$checkout/sparrow" gateway "$testbed/gateway/scenario.toml" --every 1s --wait 300s --audit off --out "$scratch/live" \
  >"$scratch/gateway.log" 2>&1 &
gateway=$!

kilobytes() {
  awk -v field="$1:" '$1 == field { print $2 }' "/proc/$board/status"
}

megabytes() {
  awk -v kilobytes="$1" 'BEGIN { printf "%.1f MB", kilobytes * 1024 / 1e6 }'
}

solved() {
  if [[ -f $scratch/live/solves.csv ]]; then tail -n +2 "$scratch/live/solves.csv" | wc -l; else echo 0; fi
}

resident=()
for part in {1..6}; do
  while (($(solved) < solves * part / 6)); do
    kill -0 "$gateway" || fail "the gateway has stopped"
    kill -0 "$board" || fail "the node has stopped"
    sleep 1
  done
  resident[part]=$(kilobytes VmRSS)
  echo "after $(solved) solves: $(megabytes "${resident[part]}")"
done
peak=$(kilobytes VmHWM)
echo "peak: $(megabytes "$peak")"
grep -q '"status": "converged"' "$scratch/live/result.json" || fail "a solve did not converge"
grep -q '"missing": \[\]' "$scratch/live/result.json" || fail "a node was missing"
((peak * 1024 < 80000000)) || fail "the node took 80 MB or more"
((resident[6] - resident[3] < 1024)) || fail "the node grew by a megabyte or more in the second half"
