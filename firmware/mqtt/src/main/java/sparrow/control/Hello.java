package sparrow.control;

/**
 * A node says what it is: on connecting, and in answer to a roll call of a session that it is not in.
 *
 * @param incarnation drawn as the node starts, to tell it from its earlier selves and from a copy of its card
 * @param session the one that it is in, or 0
 * @param calledIn the session of the roll call that it answers, or 0
 * @param serial of that call
 * @param digest its {@link HostedNode#digest}
 * @param radio the signature of the profile that it charges its ledger by
 */
public record Hello(
        int incarnation,
        long session,
        long calledIn,
        long serial,
        String digest,
        Station.Source source,
        String release,
        String radio)
        implements ControlMessage {
    public Hello {
        release = ControlMessage.printable(release);
    }
}
