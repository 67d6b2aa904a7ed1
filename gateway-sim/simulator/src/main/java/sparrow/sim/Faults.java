package sparrow.sim;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sparrow.api.Status;
import sparrow.deploy.Event;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.input.ErrorMessages;

/**
 * What goes wrong in a simulation, beyond the losses of the network's own links.
 *
 * @param loss the chance that a frame is lost at each receiver
 * @param duplication the chance that a message arrives a second time, later
 * @param reordering the chance that a message is held back while later ones pass
 * @param crashes by node number, the round of the first solve at whose end the node dies; 0 is before it speaks
 * @param outages in any order; those of one node may overlap
 */
public record Faults(
        double loss,
        double duplication,
        double reordering,
        Map<Integer, Integer> crashes,
        List<Outage> outages,
        long seed) {
    /** A node is off from one time of the run until another, and then starts afresh. */
    public record Outage(int node, long fromNanos, long untilNanos) {
        public static final long FOR_EVER = Long.MAX_VALUE;
    }

    /** With no outages. */
    public Faults(double loss, double duplication, double reordering, Map<Integer, Integer> crashes, long seed) {
        this(loss, duplication, reordering, crashes, List.of(), seed);
    }

    /** Nothing but the links' own losses, drawn from that seed. */
    public static Faults none(long seed) {
        return new Faults(0, 0, 0, Map.of(), seed);
    }

    /** Takes the first solve. A user would take the run for a test of a fault whose moment never came. */
    void warnOfIdleCrashes(SolveOutcome first, List<String> ids, Progress progress) {
        Stream<Integer> spared = crashes.keySet().stream()
                .filter(node -> first.nodes().get(node).alive() && first.status() != Status.INTERRUPTED);
        String why = "the first solve ended after round " + first.rounds() + ", before the round that was given";
        warn("--crash", spared, ids, why, progress);
    }

    void warnOfIdleOutages(long endNanos, List<String> ids, Progress progress) {
        Stream<Integer> spared =
                outages.stream().filter(outage -> outage.fromNanos > endNanos).map(Outage::node);
        String why = "the run ended before the time that was given; a --duration makes it longer";
        warn("--down", spared, ids, why, progress);
    }

    private static void warn(String option, Stream<Integer> nodes, List<String> ids, String why, Progress progress) {
        List<String> spared = nodes.sorted().distinct().map(ids::get).toList();
        if (!spared.isEmpty()) {
            String who = (spared.size() == 1 ? "node " : "nodes ") + ErrorMessages.some(spared);
            progress.on(new Event.Note(option + " never took effect on " + who + ": " + why, true));
        }
    }
}
