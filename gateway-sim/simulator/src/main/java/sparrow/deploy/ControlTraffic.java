package sparrow.deploy;

/**
 * The traffic that only observes a solve: the gateway's calls and the nodes' reports. It is priced apart.
 *
 * @param dropped stale, foreign or malformed messages that reached the gateway
 * @param joules what hearing the calls and sending the reports cost the nodes' radios
 */
public record ControlTraffic(long messages, long bytes, long dropped, double joules, Ending ending) {
    /** In the simulator there is none. */
    public static final ControlTraffic NONE = new ControlTraffic(0, 0, 0, 0, Ending.BY_THE_NODES);

    /** What ended the solve. */
    public enum Ending {
        BY_THE_NODES,
        /** By the user, or by another gateway. */
        STOPPED,
        BROKER_LOST
    }

    public ControlTraffic followedBy(ControlTraffic next) {
        return new ControlTraffic(
                messages + next.messages,
                bytes + next.bytes,
                dropped + next.dropped,
                joules + next.joules,
                next.ending);
    }
}
