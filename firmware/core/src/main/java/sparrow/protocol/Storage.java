package sparrow.protocol;

/** How a node holds the messages that wait in its windows. */
public enum Storage {
    /** Copied into slots that are set aside for the longest message, so that a board allocates nothing later. */
    RESERVED,

    /**
     * For many nodes in one process. A received message stays in the array that it came in, which the platform must
     * never change, and may {@linkplain Node#deferrableMessages hold back}. Slots for direct messages grow as needed.
     */
    LEAN
}
