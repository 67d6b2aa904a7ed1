package sparrow.energy;

/**
 * What a radio does while it neither sends nor receives. It listens; or on a schedule it sleeps, and wakes a guard
 * time ahead of each frame that is meant for it. No frame moves for that, so the choice applies to closed ledgers.
 */
public record Listening(boolean scheduled, long guardNanos) {
    public static final Listening ALWAYS = new Listening(false, 0);

    /** The same ledger, with the time between frames divided between listening and sleep. */
    public Usage applyTo(Usage usage) {
        // In floating point, since the product may pass the largest long.
        return scheduled ? usage.listeningOnly((long) ((double) usage.wakeups() * guardNanos)) : usage;
    }
}
