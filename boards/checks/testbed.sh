# shellcheck shell=bash
# Shared by the checks: a provisioned testbed on loopback, whose nodes are the Debian package's.
# SPARROW_NODE names an installed sparrow-node; without it the package is built and unpacked.
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
chmod a+x "$scratch" # Started by root, the broker becomes another user.
testbed=$scratch/testbed
PATH=$PATH:/usr/sbin
export STATE_DIRECTORY=$scratch/store

fail() {
  tail -n 5 "$scratch"/*.log >&2
  echo "FAILED: $*" >&2
  exit 1
}

clean_up() {
  local running
  mapfile -t running < <(jobs -p)
  ((${#running[@]} == 0)) || kill "${running[@]}" 2>/dev/null || true
  wait
  rm -rf "$scratch"
}
trap clean_up EXIT

# Builds the package of that checkout, and unpacks it into that folder.
unpack_package() {
  (cd "$1" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -pl boards -am package)
  local packages=("$1"/boards/target/sparrow-node_*.deb)
  dpkg-deb --extract "${packages[-1]}" "$2"
  SPARROW_NODE=$2/usr/bin/sparrow-node
}

# Provisions run's options, with those ids as virtual nodes, and starts the provisioned Mosquitto.
provision() {
  local port=$((20000 + RANDOM % 10000))
  virtual_ids=$1
  [[ -n ${SPARROW_NODE:-} ]] || unpack_package "$checkout" "$scratch/package"
  "$checkout/sparrow" provision "${@:2}" --host "$virtual_ids" \
    --broker "ssl://127.0.0.1:$port" --out "$testbed" >/dev/null
  mosquitto -c "$testbed/mosquitto/mosquitto.conf" >"$scratch/mosquitto.log" 2>&1 &
  sleep 1
  kill -0 $! 2>/dev/null || fail "Mosquitto did not start"
}

# Its process id is then in $!.
start_board() {
  "$SPARROW_NODE" run "$testbed/node-$1" >"$scratch/node-$1.log" 2>&1 &
}

start_host() {
  "$checkout/sparrow" host "$testbed"/host-*/scenario.toml --ids "$virtual_ids" >"$scratch/host.log" 2>&1 &
}

# Solves once on the testbed, and compares the estimate with the simulator's for the same scenario.
expect_simulators_bits() {
  local what=$1
  timeout 900 "$checkout/sparrow" gateway "$testbed/gateway/scenario.toml" --out "$scratch/live" --force \
    >"$scratch/gateway.log" 2>&1 || fail "$what: the gateway ended with code $?"
  "$checkout/sparrow" run "${@:2}" --out "$scratch/simulated" --force >/dev/null
  cmp "$scratch/simulated/x.csv" "$scratch/live/x.csv" || fail "$what: the estimate is not the simulator's"
  # x.csv is the first node's estimate. Every other's shows in its distance from the truth.
  diff <(column_of error "$scratch/simulated/nodes.csv") <(column_of error "$scratch/live/nodes.csv") ||
    fail "$what: a node's error is not the simulator's"
  echo "$what: the simulator's bits, after $(sed -n 's/.*"rounds": \([0-9]*\).*/\1/p' "$scratch/live/result.json") rounds"
}

column_of() {
  awk -F, -v name="$1" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i } { print $column }' "$2"
}
