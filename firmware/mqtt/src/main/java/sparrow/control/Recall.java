package sparrow.control;

import java.util.List;

/** The gateway asks nodes that are back for their readings of periods that it has solved without them. */
public record Recall(long session, List<Wanted> wanted) implements ControlMessage {
    /**
     * Periods in a row, from the first to just before the end.
     *
     * @param firstRow as in a {@link Call}, for the first of them
     */
    public record Wanted(int node, long firstMillis, long periodMillis, long endMillis, int firstRow) {
        public Wanted {
            if (periodMillis <= 0) {
                throw new IllegalArgumentException("a period of " + periodMillis + " ms");
            }
        }
    }
}
