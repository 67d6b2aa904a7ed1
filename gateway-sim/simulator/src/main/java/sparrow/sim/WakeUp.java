package sparrow.sim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Deployment;
import sparrow.deploy.Distances;
import sparrow.energy.Joules;
import sparrow.energy.Ledger;
import sparrow.energy.Reach;
import sparrow.energy.Usage;
import sparrow.network.Network;
import sparrow.protocol.Datagram;

/**
 * How sleeping nodes come to agree on the time before a solve. It passes down a tree, one level after another, each in
 * a {@link BeaconTrain}. A node sleeps again between its two turns. One that hears no beacon has none to pass on, and
 * listens until the solve begins.
 */
final class WakeUp {
    private static final int NO_PARENT = -1;

    private final Deployment deployment;
    private final double loss;
    private final List<Reach> reaches;
    private final int[] parents;
    private final int[] depths;
    private final BitSet hasChildren = new BitSet();

    /** The members, each after its parent. */
    private final List<Integer> order = new ArrayList<>();

    private final int height;

    /** Among those nodes, which were in the last solve. */
    WakeUp(Deployment deployment, BitSet members, double loss) {
        this.deployment = deployment;
        this.loss = loss;
        reaches = Distances.of(deployment);
        Network network = deployment.network();
        parents = new int[network.size()];
        depths = new int[network.size()];
        var unplaced = (BitSet) members.clone();
        members.stream().filter(node -> network.parents()[node] < 0).forEach(root -> grow(root, unplaced));
        members.stream().forEach(root -> grow(root, unplaced));
        height = Arrays.stream(depths).max().orElse(0);
    }

    /** Follows the network's own tree, and another link only to get round a missing node. */
    private void grow(int root, BitSet unplaced) {
        Network network = deployment.network();
        Deque<int[]> links = new ArrayDeque<>(List.of(new int[] {NO_PARENT, root}));
        while (!links.isEmpty()) {
            int[] link = links.remove();
            int node = link[1];
            if (!unplaced.get(node)) {
                continue;
            }
            unplaced.clear(node);
            order.add(node);
            parents[node] = link[0];
            if (link[0] != NO_PARENT) {
                depths[node] = depths[link[0]] + 1;
                hasChildren.set(link[0]);
            }
            for (int next : network.neighbours()[node]) {
                if (network.parents()[next] == node) {
                    links.addFirst(new int[] {node, next});
                } else if (unplaced.get(next)) {
                    links.addLast(new int[] {node, next});
                }
            }
        }
    }

    /** How long before the solve the first beacon goes. */
    double leadNanos(BeaconTrain train) {
        return (double) height * train.nanos();
    }

    /** Wakes the nodes for a solve at that time, and books what it costs them. */
    void run(BeaconTrain train, long solveNanos, IntFunction<Supply> supplies, SplittableRandom random) {
        var links = new LinkModel(deployment.network(), solveNanos);
        var knowsTime = new BitSet();
        double rootError = random.nextDouble();
        for (int node : order) {
            SplittableRandom own = random.split(); // So that one node's losses change no other's draws.
            if (!supplies.apply(node).isInStep()) {
                continue;
            }
            var ledger = new Ledger();
            long leftNanos = (height - depths[node] + 1) * train.nanos();
            long awakeNanos = 0;
            if (parents[node] == NO_PARENT) {
                knowsTime.set(node);
            } else {
                // Its clock and the root's each err by up to the drift, either way.
                double place = (1 + own.nextDouble() - rootError) / 2;
                int beaconsLeft = knowsTime.get(parents[node]) ? train.length() - (int) (place * train.beacons()) : 0;
                long heardNanos = listen(train, beaconsLeft, links.delivery(parents[node], node, 0), ledger, own);
                knowsTime.set(node, heardNanos >= 0);
                // The clocks go on parting until the solve, and a guard time covers that.
                awakeNanos = heardNanos >= 0
                        ? heardNanos + (long) (2e-6 * deployment.power().driftPpm() * leftNanos)
                        : leftNanos - (long) (place * train.windowNanos());
            }
            if (knowsTime.get(node) && hasChildren.get(node)) {
                double metres = reaches.get(node).metresTo(Datagram.EVERYONE);
                for (int beacon = 0; beacon < train.length(); beacon++) {
                    awakeNanos += ledger.chargeTransmit(deployment.radio(), train.airBytes(), metres, false);
                }
            }
            Usage usage = ledger.close(Math.min(awakeNanos, (long) leadNanos(train)), deployment.board());
            Joules joules = Joules.of(usage, deployment.radio(), deployment.board());
            supplies.apply(node).bookWaiting(Account.of(usage, joules, Cause.SYNC, Cause.SYNC));
        }
    }

    /** How long a node is awake until it has one of those beacons whole; negative if all are lost. */
    private long listen(BeaconTrain train, int beacons, double delivery, Ledger ledger, SplittableRandom random) {
        long firstNanos = (long) (random.nextDouble() * train.gapNanos());
        for (int beacon = 0; beacon < beacons; beacon++) {
            ledger.chargeReceive(train.airtimeNanos());
            if (random.nextDouble() < delivery * (1 - loss)) {
                return firstNanos + beacon * train.gapNanos() + train.airtimeNanos();
            }
        }
        return -1;
    }
}
