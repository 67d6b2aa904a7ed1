#!/bin/sh
# Compares Sparrow with ns-3: CSMA/CA's delivery and delay under contention, and each node's transmit and receive times.
# It fails if a delivery differs by more than 0.03, or a time by more than 5%.
# On Debian 12 it needs: apt-get install g++ libns3-dev
set -eu
cd "$(dirname "$0")/../.."

built=$PWD/gateway-sim/target
mkdir -p "$built"
for program in lr-wpan-contention lr-wpan-replay; do
    g++ -std=c++17 -o "$built/$program" "gateway-sim/checks/$program.cc" \
        -lns3-lr-wpan -lns3-spectrum -lns3-propagation -lns3-mobility -lns3-network -lns3-core || {
        echo "ns3.sh: cannot build against ns-3.37; on Debian 12, install g++ and libns3-dev" >&2
        exit 3
    }
done

contend() {
    theirs=$("$built/lr-wpan-contention" "$@")
    ours=$(./sparrow bench mac --mac csma --senders "$@" | tr -cs '0-9.' ' ')
    echo "$theirs $ours" | awk -v senders="$*" '{
        printf "%-22s ns-3 %.3f %6.2f ms   Sparrow %.3f %6.2f ms\n", senders, $1, $2, $3, $4
        exit (NF != 4 || ($1 - $3) ^ 2 > 0.03 ^ 2 || ($4 / $2 - 1) ^ 2 > 0.05 ^ 2)
    }'
}
for senders in 1 2 3 5 7 10 20 40; do
    contend "$senders"
    contend "$senders" --unicast
done
# With more hidden senders ns-3 delivers more, for the reason in docs/reference/mac.md.
contend 2 --hidden
contend 2 --hidden --unicast

mvn -q -Dquick -pl gateway-sim/baselines -am test -Dtest=Ns3Check -Dsurefire.failIfNoSpecifiedTests=false \
    -Dsparrow.replay="$built/lr-wpan-replay"
