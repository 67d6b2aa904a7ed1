package sparrow.result;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.energy.Usage;

/**
 * One node's part in one solve.
 *
 * @param error its relative distance from the truth, if it is alive and the truth is known
 * @param fault why a reading or its meter failed, or nothing
 */
public record NodeResult(
        boolean alive, Status status, int rounds, @Nullable Double error, Cost cost, Metered metered, String fault) {
    /** From stored {@link #ledgerColumns}, for the next solve to follow. With no cells, it has spent nothing. */
    public static NodeResult stored(Cells cells) {
        return new NodeResult(false, Status.INTERRUPTED, 0, null, Cost.stored(cells), Metered.stored(cells), "");
    }

    public Usage usage() {
        return cost.usage();
    }

    /** The columns of {@code nodes.csv} that add up over solves. */
    public Map<String, @Nullable Object> ledgerColumns() {
        Map<String, @Nullable Object> columns = cost.countFields();
        columns.putAll(cost.timeFields());
        columns.putAll(cost.energyFields());
        columns.putAll(metered.fields());
        return columns;
    }

    /** The ledgers add up, and the rest is the later solve's. */
    NodeResult followedBy(NodeResult next) {
        return new NodeResult(
                next.alive,
                next.status,
                next.rounds,
                next.error,
                cost.plus(next.cost),
                metered.plus(next.metered),
                next.fault);
    }
}
