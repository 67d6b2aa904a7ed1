package sparrow.compare;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;

/**
 * One run of a comparison.
 *
 * @param varied the value of each varied key, in the order of the columns; empty where the key does not apply
 * @param figures null if the run failed
 * @param message why it failed, or empty
 */
public record Row(Map<String, String> varied, @Nullable Figures figures, String message) {
    static final String FAILED = "failed";

    private static final Pattern NO_NAME = Pattern.compile("(?i)true|false|auto|default|\\P{L}.*");

    /** The message of a run that the user did not wait for. */
    public static final String STOPPED = "the comparison was stopped before this run ended";

    public boolean converged() {
        return figures != null && figures.converged();
    }

    /** Whether it converged, or did so until its batteries ran out, which is how a whole life ends. */
    public boolean isRanked() {
        return figures != null && (figures.converged() || figures.ranToEmpty());
    }

    /** A result's status, or {@code failed}. */
    public String status() {
        if (figures != null) {
            return figures.status();
        }
        return message.equals(STOPPED) ? Status.INTERRUPTED.label() : FAILED;
    }

    /** The run's name in a sentence. */
    public String label() {
        return label(varied);
    }

    /** A name says what it is, and any other value needs its key: "d-admm, rho=0.1". */
    public static String label(Map<String, String> varied) {
        return varied.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> NO_NAME.matcher(entry.getValue()).matches()
                        ? entry.getKey() + "=" + entry.getValue()
                        : entry.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The cells of {@code compare.csv} but the message. A varied key that is also a result's field comes once. */
    Map<String, @Nullable Object> columns() {
        Map<String, @Nullable Object> columns = cells(varied);
        columns.put("status", status());
        if (figures != null) {
            figures.columns().forEach(columns::putIfAbsent);
        }
        return columns;
    }

    /** A negative value goes as a number, since text that starts with a minus would be marked as no formula. */
    static Map<String, @Nullable Object> cells(Map<String, String> varied) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        varied.forEach((key, value) ->
                cells.put(key, value.matches("-\\d*\\.?\\d+([eE][-+]?\\d{1,3})?") ? new BigDecimal(value) : value));
        return cells;
    }

    /** As {@code result.json} has it. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("varied", varied);
        fields.put("status", status());
        if (figures != null) {
            fields.putAll(figures.fields());
        }
        fields.put("message", message.isEmpty() ? null : message);
        return fields;
    }
}
