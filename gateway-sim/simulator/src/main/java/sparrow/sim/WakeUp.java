package sparrow.sim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Deployment;
import sparrow.deploy.Distances;
import sparrow.deploy.Mac;
import sparrow.energy.Ledger;
import sparrow.energy.Radio;
import sparrow.energy.Reach;
import sparrow.energy.Usage;
import sparrow.network.Network;
import sparrow.network.Propagation;
import sparrow.protocol.Datagram;

/**
 * How sleeping nodes come to agree on the time before a solve. It passes down a tree, one level after another, each in
 * a train of beacons. A node sleeps again between its two turns. One that hears no beacon has none to pass on, and
 * listens until the solve begins.
 *
 * <p>After a time T, a child's clock is up to 2·drift·T ahead or behind, so it wakes somewhere in a window twice that
 * long. The parent spreads k beacons over the window W, and the child listens for W/2k on average. A node that does
 * both spends k·E + P·W/2k, for a beacon's energy E and the power P of listening. That is least at k = √(P·W/2E).
 */
final class WakeUp {
    /** Sent after the window, for a child that wakes late and loses a beacon. */
    private static final int SPARE_BEACONS = 2;

    private record Place(int node, int parent, int depth) {}

    /** How long before the solve the first beacon goes. */
    final long leadNanos;

    private final Deployment deployment;
    private final double loss;
    private final List<Supply> supplies;

    /** Each node after its parent. */
    private final List<Place> tree = new ArrayList<>();

    private final BitSet placed = new BitSet();
    private final BitSet parents = new BitSet();
    private int height;

    private final int airBytes;
    private final long airtimeNanos;
    private final double windowNanos;

    /** How many beacons cover the window, and the time from the start of one to the start of the next. */
    private final int beacons;

    private final long gapNanos;

    /** Among the nodes that are in step at the end of a solve, for clocks that will have run for that long. */
    WakeUp(Deployment deployment, double loss, List<Supply> supplies, long sleepNanos) {
        this.deployment = deployment;
        this.loss = loss;
        this.supplies = supplies;
        IntStream.range(0, supplies.size())
                .filter(node -> deployment.network().parents()[node] < 0)
                .forEach(this::grow);
        IntStream.range(0, supplies.size()).filter(node -> !placed.get(node)).forEach(this::grow);

        Radio radio = deployment.radio();
        boolean tsch = deployment.power().mac().kind() == Mac.Kind.TSCH;
        // Outside TSCH, a beacon holds only the time.
        airBytes = tsch ? TschMedium.BEACON_BYTES : radio.framing().frameOverheadBytes() + Long.BYTES;
        airtimeNanos = radio.framing().airtimeNanos(airBytes);
        windowNanos = 4e-6 * deployment.power().driftPpm() * sleepNanos;
        double beaconNanojoules =
                airtimeNanos * radio.transmitWatts() + 1e9 * radio.amplifier().joules(airBytes, Double.NaN);
        double best = Math.sqrt(radio.listenWatts() * windowNanos / (2 * beaconNanojoules));
        beacons = Math.max(1, (int) Math.ceil(Math.min(best, windowNanos / airtimeNanos)));
        gapNanos = Math.max(airtimeNanos, (long) (windowNanos / beacons));
        leadNanos = (long) ((double) height * trainNanos());
    }

    /** Follows the network's own tree, and another link only to get round a missing node. */
    private void grow(int root) {
        Network network = deployment.network();
        for (var open = new ArrayDeque<>(List.of(new Place(root, -1, 0))); !open.isEmpty(); ) {
            Place place = open.remove();
            if (placed.get(place.node) || !supplies.get(place.node).isInStep()) {
                continue;
            }
            placed.set(place.node);
            tree.add(place);
            height = Math.max(height, place.depth);
            if (place.depth > 0) {
                parents.set(place.parent);
            }
            for (int next : network.neighbours()[place.node]) {
                if (network.parents()[next] == place.node) {
                    open.addFirst(new Place(next, place.node, place.depth + 1));
                } else if (!placed.get(next)) {
                    open.addLast(new Place(next, place.node, place.depth + 1));
                }
            }
        }
    }

    private long trainNanos() {
        return (beacons + SPARE_BEACONS) * gapNanos;
    }

    /** Wakes the nodes for a solve at that time, and books what it costs them. */
    void run(long solveNanos, SplittableRandom random) {
        List<Reach> reaches = Distances.of(deployment);
        var knowsTime = new BitSet();
        double rootError = random.nextDouble();
        for (Place place : tree) {
            SplittableRandom own = random.split(); // So that one node's losses change no other's draws.
            if (!supplies.get(place.node).isInStep()) {
                continue;
            }
            var ledger = new Ledger();
            long awakeNanos = 0;
            knowsTime.set(place.node);
            if (place.depth > 0) {
                // Its clock and the root's each err by up to the drift, either way.
                double late = (1 + own.nextDouble() - rootError) / 2;
                int beaconsLeft = knowsTime.get(place.parent) ? beacons + SPARE_BEACONS - (int) (late * beacons) : 0;
                double delivery = Air.delivery(
                        deployment.network(), place.parent, place.node, Propagation.ANY_CHANNEL, solveNanos);
                long heardNanos = listen(beaconsLeft, delivery, ledger, own);
                knowsTime.set(place.node, heardNanos >= 0);
                // The clocks go on parting until the solve, and a guard time covers that.
                long leftNanos = (height - place.depth + 1) * trainNanos();
                awakeNanos = heardNanos >= 0
                        ? heardNanos + (long) (2e-6 * deployment.power().driftPpm() * leftNanos)
                        : leftNanos - (long) (late * (long) windowNanos);
            }
            if (knowsTime.get(place.node) && parents.get(place.node)) {
                double metres = reaches.get(place.node).metresTo(Datagram.EVERYONE);
                for (int beacon = 0; beacon < beacons + SPARE_BEACONS; beacon++) {
                    awakeNanos += ledger.chargeTransmit(deployment.radio(), airBytes, metres, false);
                }
            }
            Usage usage = ledger.close(Math.min(awakeNanos, leadNanos), deployment.board());
            supplies.get(place.node).bookWaiting(Account.of(usage, deployment.joules(usage), Cause.SYNC, Cause.SYNC));
        }
    }

    /** How long a node is awake until it has one of those beacons whole; negative if all are lost. */
    private long listen(int beaconsLeft, double delivery, Ledger ledger, SplittableRandom random) {
        long firstNanos = (long) (random.nextDouble() * gapNanos);
        for (int beacon = 0; beacon < beaconsLeft; beacon++) {
            ledger.chargeReceive(airtimeNanos);
            if (random.nextDouble() < delivery * (1 - loss)) {
                return firstNanos + beacon * gapNanos + airtimeNanos;
            }
        }
        return -1;
    }
}
