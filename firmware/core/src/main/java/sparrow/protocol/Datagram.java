package sparrow.protocol;

/** A message on its way out. A platform owns one and has {@link Node#pollTransmit} fill it again and again. */
public final class Datagram {
    /** The addressee of a broadcast. */
    public static final int EVERYONE = -1;

    /** The identity of a message that is never sent twice. */
    public static final long ONCE_ONLY = -1;

    private final byte[] bytes;
    private int length;
    private int addressee;
    private boolean repeat;
    private long identity;

    /** Room for messages up to {@link Node#maxMessageBytes}. */
    public Datagram(int capacityBytes) {
        bytes = new byte[capacityBytes];
    }

    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    /** The number of the one neighbour that needs it, or {@link #EVERYONE}. Others may hear it without harm. */
    public int addressee() {
        return addressee;
    }

    public boolean isRepeat() {
        return repeat;
    }

    /** Whether it is the first copy of a broadcast, in a solve that has not had to begin again. */
    public boolean isRoutine() {
        return addressee == EVERYONE && !repeat && identity >>> Integer.SIZE == 0;
    }

    /** The same for a message and its repeats on one link in one solve, so that a radio can merge their frames. */
    public long identity() {
        return identity;
    }

    void describe(int lengthBytes, int to, boolean isRepeat, long messageIdentity) {
        length = lengthBytes;
        addressee = to;
        repeat = isRepeat;
        identity = messageIdentity;
    }
}
