package sparrow.sim;

import java.util.List;
import java.util.Map;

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

    public Faults with(List<Outage> others) {
        return new Faults(loss, duplication, reordering, crashes, others, seed);
    }
}
