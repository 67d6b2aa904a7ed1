package sparrow.result;

import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import sparrow.deploy.Deployment;
import sparrow.deploy.SolvedReadings;
import sparrow.numeric.Vectors;
import sparrow.screening.Screening;

/** How far the maps lie from the readings of the stations that were held out. A solve with no map adds nothing. */
public record Holdout(double squaredErrors, long readings) {
    static final Holdout NONE = new Holdout(0, 0);

    static Holdout of(Deployment deployment, SolvedReadings readings, double[] estimate) {
        Screening screening = deployment.settings().screening();
        DoubleUnaryOperator clamp = readings.clamp();
        Holdout sum = NONE;
        for (int node : new TreeSet<>(screening.heldOut())) {
            for (int row : deployment.dealtRows()[node]) {
                double reading = readings.values()[row];
                if (screening.rangeOf(node).contains(reading)) {
                    double mapped =
                            clamp.applyAsDouble(Vectors.dot(deployment.problem().rows()[row], estimate));
                    sum = sum.plus(new Holdout(Vectors.square(mapped - reading), 1));
                }
            }
        }
        return sum;
    }

    static Holdout stored(Fields cells) {
        long readings = cells.count("holdout_readings");
        return new Holdout(Vectors.square(cells.amount("holdout_rmse")) * (double) readings, readings);
    }

    Holdout plus(Holdout next) {
        return new Holdout(squaredErrors + next.squaredErrors, readings + next.readings);
    }

    /** NaN if there were no readings. */
    double rmse() {
        return Math.sqrt(squaredErrors / (double) readings);
    }
}
