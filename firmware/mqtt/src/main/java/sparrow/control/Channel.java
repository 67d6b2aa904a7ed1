package sparrow.control;

/**
 * Where messages go. Each channel has one writer.
 *
 * @param id of the node that writes it; empty for the gateway's
 */
public record Channel(Kind kind, String id) {
    /** What the gateway tells all nodes. */
    public static final Channel CALLS = new Channel(Kind.CALLS, "");

    /** What a channel carries. */
    public enum Kind {
        CALLS,
        REPORTS,
        NEIGHBOURS
    }

    /** What that node tells the gateway. */
    public static Channel reportsOf(String id) {
        return new Channel(Kind.REPORTS, id);
    }

    /** What that node tells its neighbours. */
    public static Channel neighboursOf(String id) {
        return new Channel(Kind.NEIGHBOURS, id);
    }
}
