package sparrow.sim;

import java.time.Duration;
import java.util.Arrays;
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

    private static final int QUESTION_BYTES = 12;

    /** About how long the nodes that share the air take to send a full frame each. */
    final long roundNanos;

    private final Deployment deployment;
    private final Framing framing;
    private final int mostNeighbours;
    private final long frameNanos;
    private final double sharedAirNanos;

    TimeoutPolicy(Deployment deployment) {
        this.deployment = deployment;
        framing = deployment.radio().framing();
        mostNeighbours = greatestLength(deployment.network().neighbours());
        frameNanos = framing.airtimeNanos(framing.framePayloadBytes() + framing.frameOverheadBytes());
        sharedAirNanos = sharedAirNanos(deployment.network(), deployment.power().mac());
        roundNanos = held(sharedAirNanos);
    }

    Timing timing(int maxMessageBytes) {
        long deadAfterNanos =
                deployment.deadAfter().map(Duration::toNanos).orElseGet(() -> safeDeadAfterNanos(maxMessageBytes));
        // A neighbour may have to wait a whole turn for the air. Asking sooner would mostly find nothing lost.
        return new Timing(Math.min(roundNanos * 3 / 2, deadAfterNanos), deadAfterNanos, deadAfterNanos);
    }

    private long safeDeadAfterNanos(int maxMessageBytes) {
        // Under a duty cycle, an answer may also queue behind its own sender's messages to every other neighbour.
        double turnNanos = Math.max(sharedAirNanos, (double) mostNeighbours * framing.silenceNanos(frameNanos));
        // A radio that has used up its share is silent for an hour, and then has its queue to send.
        double spentNanos = framing.dutyCycle() < 1 ? 2.0 * DutyCycle.HOUR_NANOS : 0;
        double turnsNanos = spentNanos + turnNanos * framing.frames(maxMessageBytes) * TURNS_BEFORE_DEATH;
        // In a stall, everyone probes half of their neighbours. Where frames collide, that must not fill the air.
        // Elsewhere, questions to every neighbour, or answers to them all, may take half of a duty cycle.
        int questionBytes = QUESTION_BYTES + framing.messageHeaderBytes() + framing.frameOverheadBytes();
        double probesNanos = deployment.power().mac().contends()
                ? sharedAirNanos * mostNeighbours / 2
                : 2.0 * mostNeighbours * framing.silenceNanos(framing.airtimeNanos(questionBytes));
        // Most nodes wait while the root takes in a frame from every node. Under a fixed limit, their probes would grow
        // as the square of their number.
        double gatheringNanos = (double) deployment.network().size() * frameNanos;
        double busyNanos = Math.max(Math.max(turnsNanos, longestComputingNanos()), gatheringNanos);
        return Math.max(LEAST_DEAD_AFTER_NANOS, held(Math.max(busyNanos, Timing.PROBES_BEFORE_DEATH * probesNanos)));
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

    private double sharedAirNanos(Network network, Mac mac) {
        // A bound on the nodes within two hops of any one, itself included.
        int[][] heard = network.heard();
        long twoHops = Arrays.stream(heard)
                .mapToLong(inRange ->
                        Arrays.stream(inRange).mapToLong(j -> heard[j].length).sum())
                .reduce(0, Math::max);
        long rivals = Math.min(network.size(), twoHops + 1);
        if (mac.kind() == Mac.Kind.TSCH) {
            TschSchedule.Cells cells = TschSchedule.of(mac, network).nodes().get(0);
            int slotframe =
                    Math.max(cells.broadcasts().slotframe(), cells.unicasts().slotframe());
            // A shared cell carries a frame about one time in three, as in slotted ALOHA.
            return (mac.contends() ? 3.0 * rivals : 1 + mostNeighbours) * slotframe * TschSchedule.SLOT_NANOS;
        }
        // On a broker, one channel carries every frame up, every copy down, and TCP's answer to each.
        double frames = framing.route() == Framing.Route.MESH ? rivals : 2 * (network.size() + 2.0 * network.links());
        return frames * (framing.gapNanos() + frameNanos);
    }

    private static long held(double nanos) {
        return Math.max(1, Math.min(LONGEST_NANOS, (long) nanos));
    }

    private static int greatestLength(int[][] lists) {
        return Arrays.stream(lists).mapToInt(list -> list.length).max().orElse(0);
    }
}
