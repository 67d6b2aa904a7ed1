package sparrow.result;

import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.deploy.ControlTraffic;
import sparrow.protocol.ProofReport;

/** Each {@link Figure} of a solve over all its nodes, or of several solves in turn. Immutable. */
public final class Totals {
    // The default method's figures, which every result has as fields.
    static final String FELL_BACK = "fell_back";
    static final String ADDED_COLUMNS = "finish_added_columns";

    private final IdentityHashMap<Figure<?>, @Nullable Object> values = new IdentityHashMap<>();

    private Totals(Function<Figure<?>, @Nullable Object> valueOf) {
        Figure.all().forEach(figure -> values.put(figure, valueOf.apply(figure)));
    }

    static Totals of(Figure.Solve solve) {
        return new Totals(figure -> figure.measure().apply(solve));
    }

    /** From stored {@link #columns}. It has only the figures that add up, until a solve follows it. */
    public static Totals stored(Cells cells) {
        return new Totals(figure -> figure.stored().apply(cells));
    }

    @SuppressWarnings("unchecked")
    <T> T get(Figure<T> figure) {
        return (T) Objects.requireNonNull(values.get(figure));
    }

    <T> Totals with(Figure<T> changed, T value) {
        return new Totals(figure -> figure.equals(changed) ? value : values.get(figure));
    }

    Totals followedBy(Totals next) {
        return new Totals(figure -> followedBy(next, figure));
    }

    private <T> @Nullable Object followedBy(Totals next, Figure<T> figure) {
        return values.get(figure) == null
                ? next.values.get(figure)
                : figure.followedBy().apply(get(figure), next.get(figure));
    }

    public Status status() {
        return get(Figure.STATUS);
    }

    public int nodes() {
        return get(Figure.NODES);
    }

    public long rounds() {
        return get(Figure.ROUNDS);
    }

    /** The ids of the nodes that died. */
    public List<String> missing() {
        return get(Figure.MISSING);
    }

    /** The worst node's relative distance from the truth, if that is known. */
    public @Nullable Double error() {
        return get(Figure.ERROR).isNaN() ? null : get(Figure.ERROR);
    }

    public double objective() {
        return get(Figure.OBJECTIVE);
    }

    public double residual() {
        return get(Figure.RESIDUAL);
    }

    public ControlTraffic controlTraffic() {
        return get(Figure.OBSERVING);
    }

    /** Whether a proof was given up, and D-ADMM went on without it. */
    boolean fellBack() {
        return proof().figure(FELL_BACK) > 0;
    }

    public double simulatedSeconds() {
        return get(Figure.SECONDS);
    }

    public Cost cost() {
        return get(Figure.COST);
    }

    public Metered metered() {
        return get(Figure.METERED);
    }

    /** By id, why a reading or a meter failed. */
    public Map<String, String> faults() {
        return get(Figure.FAULTS);
    }

    public LeftOut leftOut() {
        return get(Figure.LEFT_OUT);
    }

    public ProofReport proof() {
        return get(Figure.PROOF);
    }

    public @Nullable Audit audit() {
        return get(Figure.AUDIT).orElse(null);
    }

    /** The figures as in {@code result.json}. An object with nothing in it is null. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        Map<String, Map<String, @Nullable Object>> objects = new HashMap<>();
        flat().forEach((path, value) -> {
            String[] names = path.split("\\.", 2);
            if (names.length == 1) {
                fields.put(path, value);
            } else {
                var object = objects.computeIfAbsent(names[0], name -> new LinkedHashMap<>());
                object.put(names[1], value);
                fields.put(names[0], object.values().stream().allMatch(Objects::isNull) ? null : object);
            }
        });
        fields.put("figures", proof().figures());
        return fields;
    }

    /** The figures as a table's columns, in which a list or a map is its ids with spaces between them. */
    public Map<String, @Nullable Object> columns() {
        Map<String, @Nullable Object> columns = new LinkedHashMap<>();
        flat().forEach((path, value) -> {
            Object plain = value instanceof Map<?, ?> byId ? byId.keySet() : value;
            columns.put(
                    column(path),
                    plain instanceof Collection<?> ids
                            ? ids.stream().map(String::valueOf).collect(Collectors.joining(" "))
                            : plain);
        });
        return columns;
    }

    /** The joules go under their own names. */
    static String column(String path) {
        return path.replace("energy.", "").replace('.', '_');
    }

    private Map<String, @Nullable Object> flat() {
        Map<String, @Nullable Object> flat = new LinkedHashMap<>();
        Figure.all().forEach(figure -> addTo(flat, figure));
        return flat;
    }

    private <T> void addTo(Map<String, @Nullable Object> flat, Figure<T> figure) {
        figure.fields().accept(get(figure), flat);
    }
}
