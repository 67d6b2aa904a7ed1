package sparrow.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.deploy.Event.Change;
import sparrow.result.Fields;
import sparrow.result.Json;
import sparrow.result.RunResult;

/**
 * What a comparison keeps of a run: little enough that thousands fit in memory, and plain enough to store or to send.
 *
 * @param algorithm its name on the command line
 * @param task the digest of what it was asked to solve, and on which network
 * @param columns its cells in {@code compare.csv}
 * @param fields the same figures as {@code result.json} has them
 */
public record Figures(
        String algorithm,
        String task,
        double tolerance,
        Map<String, @Nullable Object> columns,
        Map<String, @Nullable Object> fields,
        List<String> warnings) {

    /** An answer that is off by this share of the truth has not recovered it. */
    private static final double FAR = 0.1;

    private static final String RAN_TO_EMPTY = "ran_to_empty";

    /** What deaths make of a solve. */
    private static final Set<Status> ENDS_OF_LIFE = Set.of(Status.DEGRADED, Status.PARTITIONED, Status.INTERRUPTED);

    /** These hold ids, which may look like numbers. */
    private static final Set<String> NODE_NAMES = Set.of("busiest_node", "first_to_die", "radio_first_to_die");

    /** Numbers in a run's result that measure nothing. */
    private static final Set<String> NO_FIGURES = Set.of("format", "at", "warnings_omitted");

    public static Figures of(RunResult result) {
        int busiest = result.busiestNode();
        Map<String, @Nullable Object> more = new LinkedHashMap<>();
        more.put("busiest_node", Json.id(result.deployment().network().ids().get(busiest)));
        more.put("busiest_traffic_j", result.cost(busiest).joules().traffic());
        more.putAll(result.battery());
        more.keySet().removeAll(List.of("capacity_j", "interval_s", "solves", "radio_solves"));
        result.lifetime()
                .fields()
                .forEach((name, value) -> more.put(name.endsWith("_j") ? "deployment_" + name : name, value));

        more.put(
                RAN_TO_EMPTY,
                result.lifetime().usefulSeconds() > 0
                        && ENDS_OF_LIFE.contains(result.totals().status())
                        && result.lifetime().span().changes().stream()
                                .anyMatch(change -> change.detail().equals(Change.EMPTY_BATTERY)));
        more.put("given", String.join(" ", result.deployment().given()));
        Fields fields = result.figures();
        Fields columns = RunResult.columns(fields);
        result.fields().forEach((name, value) -> {
            if (value instanceof Number && !NO_FIGURES.contains(name) && !columns.containsKey(name)) {
                more.put(name, value);
            }
        });
        columns.putAll(more);
        fields.putAll(more);
        return new Figures(
                result.algorithm(),
                Digest.ofTask(result.deployment()),
                result.deployment().settings().tolerance(),
                columns,
                fields,
                result.warnings().kept());
    }

    /** The figure in that column, or NaN if the run has none. */
    public double number(String column) {
        return columns.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public String status() {
        return String.valueOf(columns.get("status"));
    }

    boolean converged() {
        return status().equals(Status.CONVERGED.label());
    }

    boolean ranToEmpty() {
        return Boolean.TRUE.equals(columns.get(RAN_TO_EMPTY));
    }

    /** Whether it reached the optimum and is still far from the truth, which is then the problem's fault. */
    boolean optimumMissesTruth() {
        return converged() && isFar(number("error"), tolerance);
    }

    /** Whether an error is too large to be the method's, if that converged. */
    public static boolean isFar(double error, double tolerance) {
        return error > Math.max(FAR, Audit.PROMISED_TOLERANCES * tolerance);
    }

    /** Whether a mean of that column would make sense. */
    boolean isQuantity(String column) {
        Object value = columns.get(column);
        return !NODE_NAMES.contains(column) && (value == null || value instanceof Number);
    }
}
