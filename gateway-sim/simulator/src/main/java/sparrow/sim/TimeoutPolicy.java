package sparrow.sim;

import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.energy.Framing;
import sparrow.network.Network;
import sparrow.protocol.Timing;

/** Bounds the nodes' deadlines by the radio, the MAC and the network. What is lost, they must learn for themselves. */
final class TimeoutPolicy {
    private static final long LEAST_DEAD_AFTER_NANOS = Duration.ofSeconds(60).toNanos();

    /** Times are worked out in floating point and held to this, so that the slowest radio overflows no clock. */
    private static final long LONGEST_NANOS = Duration.ofDays(3650).toNanos();

    /** Room for an answer to wait out this many turns of every node that shares its air. */
    private static final int TURNS_BEFORE_DEATH = 16;

    /** A silent neighbour is probed this often in one dead-after time; see {@link Timing}. */
    private static final int PROBES_BEFORE_DEATH = 256;

    private static final int QUESTION_BYTES = 12;

    private final Deployment deployment;
    private final Framing framing;
    private final int mostNeighbours;
    private final int mostRivals;
    private final @Nullable TschSchedule schedule;

    TimeoutPolicy(Deployment deployment) {
        this.deployment = deployment;
        framing = deployment.radio().framing();
        mostNeighbours = greatestLength(deployment.network().neighbours());
        mostRivals = mostRivals(deployment.network());
        Mac mac = deployment.power().mac();
        schedule = mac.kind() == Mac.Kind.TSCH ? TschSchedule.of(mac, deployment.network()) : null;
    }

    Timing timing(int maxMessageBytes) {
        long deadAfterNanos =
                deployment.deadAfter().map(Duration::toNanos).orElseGet(() -> safeDeadAfterNanos(maxMessageBytes));
        // A neighbour may have to wait a whole turn for the air. Asking sooner would mostly find nothing lost.
        long soonestAskNanos = roundNanos() * 3 / 2;
        return new Timing(Math.min(soonestAskNanos, deadAfterNanos), deadAfterNanos, deadAfterNanos);
    }

    /** About how long the nodes that share the air take to send a full frame each. */
    long roundNanos() {
        return held(sharedAirNanos());
    }

    private long safeDeadAfterNanos(int maxMessageBytes) {
        // Under a duty cycle, an answer may also queue behind its own sender's messages to every other neighbour.
        double frameTurnNanos = Math.max(sharedAirNanos(), mostNeighbours * silenceNanos(framing.framePayloadBytes()));
        // A radio that has used up its share is silent for an hour, and then has its queue to send.
        double spentNanos = framing.dutyCycle() < 1 ? 2.0 * DutyCycle.HOUR_NANOS : 0;
        double turnsNanos = spentNanos + frameTurnNanos * framing.frames(maxMessageBytes) * TURNS_BEFORE_DEATH;
        // In a stall, everyone probes half of their neighbours. Where frames collide, that must not fill the air.
        double probesNanos = contends() ? sharedAirNanos() * mostNeighbours / 2 : questionsNanos();
        double busyNanos = Math.max(Math.max(turnsNanos, longestComputingNanos()), gatheringNanos());
        return Math.max(LEAST_DEAD_AFTER_NANOS, held(Math.max(busyNanos, PROBES_BEFORE_DEATH * probesNanos)));
    }

    /**
     * The time for one node to take in a frame from every node. Most nodes wait about that long while the root gathers
     * their parts, and under a fixed limit their probes would grow as the square of their number.
     */
    private double gatheringNanos() {
        return (double) deployment.network().size()
                * framing.airtimeNanos(framing.framePayloadBytes() + framing.frameOverheadBytes());
    }

    /**
     * A node answers nobody while it computes. A root may solve the whole problem, which takes a few factorisations of
     * it. A node with many rows can take longer still over its own, when its support is too small to span them.
     */
    private double longestComputingNanos() {
        double rows = deployment.problem().rows().length;
        int unknowns = deployment.problem().unknowns();
        int mostRows = greatestLength(deployment.dealtRows());
        double centralFlops = 8 * rows * unknowns * Math.min(rows, unknowns);
        double localFlops = deployment.settings().solver().longestSolveFlops(mostRows, unknowns);
        return 1e9 * Math.max(centralFlops, localFlops) / deployment.board().flopsPerSecond();
    }

    private boolean contends() {
        return schedule == null ? deployment.power().mac().kind() == Mac.Kind.CSMA : schedule.isShared();
    }

    /** The pause at which questions to every neighbour, or answers to them all, take half of a duty cycle. */
    private double questionsNanos() {
        return 2 * mostNeighbours * silenceNanos(QUESTION_BYTES + framing.messageHeaderBytes());
    }

    private double silenceNanos(int framePayloadBytes) {
        return framing.silenceNanos(framing.airtimeNanos(framePayloadBytes + framing.frameOverheadBytes()));
    }

    private double sharedAirNanos() {
        Network network = deployment.network();
        if (schedule != null) {
            // A shared cell carries a frame about one time in three, as in slotted ALOHA.
            double cells = schedule.isShared() ? 3.0 * mostRivals : 1 + mostNeighbours;
            int slotframe = Math.max(
                    schedule.nodes().get(0).broadcasts().slotframe(),
                    schedule.nodes().get(0).unicasts().slotframe());
            return cells * slotframe * TschSchedule.SLOT_NANOS;
        }
        double frameNanos =
                framing.gapNanos() + framing.airtimeNanos(framing.framePayloadBytes() + framing.frameOverheadBytes());
        if (framing.route() == Framing.Route.MESH) {
            return frameNanos * mostRivals;
        }
        // One channel carries every frame up, every copy down, and TCP's answer to each.
        return 2 * frameNanos * (network.size() + 2.0 * network.links());
    }

    private static long held(double nanos) {
        return Math.max(1, Math.min(LONGEST_NANOS, (long) nanos));
    }

    private static int greatestLength(int[][] lists) {
        return Arrays.stream(lists).mapToInt(list -> list.length).max().orElse(0);
    }

    /** A bound on the nodes within two hops of any one, itself included. */
    private static int mostRivals(Network network) {
        long most = 0;
        for (int[] neighbours : network.heard()) {
            most = Math.max(
                    most,
                    Arrays.stream(neighbours)
                            .mapToLong(j -> network.heard()[j].length)
                            .sum());
        }
        return (int) Math.min(network.size(), most + 1);
    }
}
