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

    static final int KIND = 4;

    @Override
    public byte[] encode() {
        return new MessageWriter(Versions.PROTOCOL, KIND)
                .fixed(incarnation, Integer.BYTES)
                .whole(session)
                .whole(serial)
                .whole(warmFrom)
                .whole(heldMillis)
                .note(refusal)
                .seal();
    }

    static Ready read(MessageReader in) {
        return new Ready((int) in.fixed(Integer.BYTES), in.whole(), in.whole(), in.whole(), in.whole(), in.note());
    }
}
