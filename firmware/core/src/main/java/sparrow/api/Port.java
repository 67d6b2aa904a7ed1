package sparrow.api;

/**
 * An algorithm's way to its neighbours, which are numbered as in its {@link Neighbourhood}.
 *
 * <p>Broadcasts and direct messages are separate streams; each arrives whole, once and in order. A question answered
 * with false tells the node whom the algorithm waits for, so that it can ask for repeats and notice a death. A reader
 * or writer is valid until the next is handed out.
 */
public interface Port {
    /**
     * Starts a message to all neighbours; {@link #send} ends it. Broadcasts go in lockstep: before its next, a node
     * must take every neighbour's broadcast of the same number as its last, which the next thereby acknowledges.
     */
    BitWriter beginBroadcast();

    boolean hasBroadcast(int neighbour);

    BitReader takeBroadcast(int neighbour);

    /**
     * Promises that no broadcast will make the algorithm send or finish until that many more have come. It is optional,
     * and holds until the algorithm is next advanced. A simulator uses it to hand them over together, which is faster.
     */
    default void awaitBroadcasts(int count) {}

    /** False while the neighbour has four direct messages that it is not known to have taken. */
    boolean canSendDirect(int neighbour);

    /** Starts a message to one neighbour; {@link #send} ends it. */
    BitWriter beginDirect(int neighbour);

    boolean hasDirect(int neighbour);

    BitReader takeDirect(int neighbour);

    void send();

    /** Charges computation to the ledger. Count it before sending what it produced. */
    void countWork(long flops);

    /** Marks the end of a round, with the estimate's relative distance from the neighbours', or NaN if unknown. */
    void countRound(double disagreement);

    void finish(Status status);
}
