package sparrow.result;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What power meters counted, beside the model's board joules for just those nodes and solves. NaN without a meter. */
public record Metered(double measuredJoules, double modelledJoules) {
    static final Metered NONE = new Metered(Double.NaN, Double.NaN);

    static Metered of(double measuredJoules, double modelledJoules) {
        return Double.isFinite(measuredJoules) ? new Metered(measuredJoules, modelledJoules) : NONE;
    }

    static Metered stored(Cells cells) {
        return of(cells.number("measured_j"), cells.number("metered_board_j"));
    }

    public boolean isPresent() {
        return !Double.isNaN(measuredJoules);
    }

    Metered plus(Metered other) {
        if (!isPresent() || !other.isPresent()) {
            return isPresent() ? this : other;
        }
        return new Metered(measuredJoules + other.measuredJoules, modelledJoules + other.modelledJoules);
    }

    Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("measured_j", measuredJoules);
        fields.put("metered_board_j", modelledJoules);
        return fields;
    }
}
