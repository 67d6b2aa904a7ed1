package sparrow.deploy;

import java.util.Arrays;
import java.util.Set;
import sparrow.network.LinkChoice;

/**
 * Brings unused links into service when deaths split the chosen ones. Like the first choice of links, the new one is
 * the laptop's, and is free. Until then an unused link is in no schedule, and costs nothing.
 */
public final class Rejoining {
    /** What to tell the user before the nodes solve again. */
    public static final String NEWS =
            "deaths split the chosen links, so unused ones join the parts and the nodes solve again";

    private final Deployment own;
    private Deployment present;

    /** The nodes whose absence called for the added links. */
    private Set<Integer> around = Set.of();

    public Rejoining(Deployment own) {
        this.own = own;
        present = own;
    }

    /** The deployment with the links that are now in use. */
    public Deployment present() {
        return present;
    }

    public boolean hasAddedLinks() {
        return !around.isEmpty();
    }

    /**
     * Chooses the links for a solve without those nodes, and says whether they changed. Added links stay until a node
     * that they go around is back.
     */
    public boolean avoid(Set<Integer> absent) {
        int[][] before = present.network().neighbours();
        if (!absent.containsAll(around)) {
            present = own;
            around = Set.of();
        }
        if (!absent.isEmpty()) {
            LinkChoice.rejoined(present.network(), absent).ifPresent(joined -> {
                present = own.with(joined);
                around = Set.copyOf(absent);
            });
        }
        return !Arrays.deepEquals(before, present.network().neighbours());
    }
}
