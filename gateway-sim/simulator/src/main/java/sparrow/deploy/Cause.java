package sparrow.deploy;

/** What a radio's joules were spent on. Sender and receiver both book a frame under its cause. */
public enum Cause {
    /** The first copy of each message. */
    DATA,
    /** Messages that a node sent again, and frames that its radio did. */
    REPEATS,
    /** Acknowledgements at every layer, and a node's questions after what it lacks. */
    ACKS,
    /** Keeping time: beacons, keep-alives, and the wait for the beacon that ends a sleep. */
    SYNC,
    /** A returning node's listening, until it has the time again. */
    SEARCH,
    /** A gateway's calls, and the reports that answer them. */
    OBSERVING,
    IDLE_LISTENING,
    SLEEP;

    public static final int COUNT = values().length;

    /** Its place in an array of figures by cause. */
    @SuppressWarnings("EnumOrdinal") // No such array is stored or sent.
    public int index() {
        return ordinal();
    }
}
