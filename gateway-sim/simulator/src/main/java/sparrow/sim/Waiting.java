package sparrow.sim;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.deploy.PowerPlan;
import sparrow.energy.Board;
import sparrow.energy.Joules;
import sparrow.energy.Ledger;
import sparrow.energy.Usage;

/** What the nodes do between solves, on one set of links. A wait takes a few steps for each node, however long. */
final class Waiting {
    /** Long enough for each node of a TSCH network to send some forty beacons and ten keep-alives. */
    private static final long SAMPLE_NANOS = Duration.ofMinutes(10).toNanos();

    private final Deployment deployment;
    private final double loss;

    /** Between solves a board sleeps, if it can, whatever its radio does. */
    private final Board restingBoard;

    private final Usage awake;
    private @Nullable List<Account> keepingSchedule;

    Waiting(Deployment deployment, double loss) {
        this.deployment = deployment;
        this.loss = loss;
        restingBoard = Board.drawing(deployment.board().sleepWatts());
        awake = new Ledger().close(SAMPLE_NANOS, restingBoard);
    }

    /** Books each node's time from the end of a solve, which began at the first of these times, until the next. */
    void run(long beganNanos, long endedNanos, long dueNanos, List<Supply> supplies, SplittableRandom random) {
        Account searching = account(awake, Cause.SEARCH);
        if (deployment.power().between(deployment.radio()) == PowerPlan.Between.SLEEP) {
            var wakeUp = new WakeUp(deployment, loss, supplies, dueNanos - beganNanos);
            if (wakeUp.leadNanos < dueNanos - endedNanos) {
                Account asleep = account(awake.listeningOnly(0), Cause.IDLE_LISTENING);
                long firstBeaconNanos = dueNanos - wakeUp.leadNanos;
                // Only these beacons carry the time, so a node that is back too late for them waits for the next.
                LongUnaryOperator foundAt = backNanos -> backNanos < firstBeaconNanos ? dueNanos : Long.MAX_VALUE;
                supplies.forEach(node -> node.waitUntil(firstBeaconNanos, asleep, searching, foundAt));
                wakeUp.run(dueNanos, random);
                supplies.forEach(node -> node.waitUntil(dueNanos, asleep, searching, foundAt));
                return;
            }
        }
        Account listening = account(deployment.power().listening().applyTo(awake), Cause.IDLE_LISTENING);
        boolean scheduled = deployment.power().mac().kind() == Mac.Kind.TSCH;
        // A node that was not in the solve may have come back during it, and waits even where the others do not.
        boolean anyWaits = dueNanos > endedNanos || !supplies.stream().allMatch(Supply::isInStep);
        for (int node = 0; node < supplies.size(); node++) {
            long scanNanos =
                    scheduled ? TschMedium.scanNanos(deployment.network().heard()[node].length) : 0;
            Account resting = scheduled && anyWaits ? keepingSchedule().get(node) : listening;
            supplies.get(node).waitUntil(dueNanos, resting, searching, back -> back + scanNanos);
        }
    }

    /** A TSCH network is simulated once with nothing to send, and goes on like that. */
    private List<Account> keepingSchedule() {
        if (keepingSchedule == null) {
            var idle = new BareRadios(
                    deployment.network(), deployment.radio(), deployment.power().mac(), 1);
            keepingSchedule = idle.runFor(SAMPLE_NANOS).stream()
                    .map(usage -> account(usage, Cause.IDLE_LISTENING))
                    .toList();
        }
        return keepingSchedule;
    }

    private Account account(Usage usage, Cause ofListening) {
        return Account.of(usage, Joules.of(usage, deployment.radio(), restingBoard), Cause.SYNC, ofListening);
    }
}
