package sparrow.control;

import sparrow.api.Algorithm;
import sparrow.screening.Screen;

/**
 * All that is a node's own.
 *
 * @param digest its {@link ShareDigest}
 * @param readingCount how many readings it takes at a time
 */
public record HostedNode(
        String id,
        String digest,
        int readingCount,
        Algorithms algorithms,
        Screens screens,
        Station station,
        CardFile card) {
    /** Makes a node's part in a method. */
    public interface Algorithms {
        /** For the node with that number in the plan. It may throw a {@code BadInputException} that says why not. */
        Algorithm create(MethodSpec method, Plan plan, int number);
    }

    /** Makes its part in screening, likewise. */
    public interface Screens {
        Screen create(MethodSpec method, Plan plan, int number);
    }
}
