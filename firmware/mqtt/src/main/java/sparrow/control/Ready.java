package sparrow.control;

/**
 * A node of the session answers a roll call.
 *
 * @param serial of that call
 * @param warmFrom the solve that it could go on from, or 0
 * @param heldMillis the time of its first stored reading from the one that is asked for on, or {@link #HOLDS_NONE}
 * @param refusal why it cannot run the method and what would help, or nothing
 */
public record Ready(int incarnation, long session, long serial, long warmFrom, long heldMillis, String refusal)
        implements ControlMessage {
    public static final long HOLDS_NONE = 0;

    public Ready {
        refusal = ControlMessage.printable(refusal);
    }
}
