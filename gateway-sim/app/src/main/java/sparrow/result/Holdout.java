package sparrow.result;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.numeric.Vectors;
import sparrow.screening.Screening;

/** How far the maps lie from the readings of the stations that were held out. A solve with no map adds nothing. */
record Holdout(double squaredErrors, long readings) {
    private static final String RMSE = "holdout_rmse";
    private static final String READINGS = "holdout_readings";

    static Holdout of(Figure.Solve solve) {
        Screening screening = solve.deployment().settings().screening();
        var sum = new Holdout(0, 0);
        if (screening.heldOut().isEmpty() || solve.outcome().status() != Status.CONVERGED) {
            return sum;
        }
        DoubleUnaryOperator clamp = solve.readings().clamp();
        for (int node : screening.heldOut().stream().sorted().toList()) {
            for (int row : solve.deployment().dealtRows()[node]) {
                double reading = solve.readings().values()[row];
                if (screening.rangeOf(node).contains(reading)) {
                    double mapped =
                            clamp.applyAsDouble(Vectors.dot(solve.solved().rows()[row], solve.estimate()));
                    sum = sum.followedBy(new Holdout(Vectors.square(mapped - reading), 1));
                }
            }
        }
        return sum;
    }

    static Holdout stored(Cells cells) {
        long readings = cells.count(READINGS);
        return new Holdout(Vectors.square(cells.amount(RMSE)) * (double) readings, readings);
    }

    Holdout followedBy(Holdout next) {
        return new Holdout(squaredErrors + next.squaredErrors, readings + next.readings);
    }

    /** NaN if there were no readings. */
    double rmse() {
        return Math.sqrt(squaredErrors / (double) readings);
    }

    void addTo(Map<String, @Nullable Object> fields) {
        fields.put(RMSE, readings == 0 ? null : rmse());
        fields.put(READINGS, readings);
    }
}
