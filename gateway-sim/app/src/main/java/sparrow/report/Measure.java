package sparrow.report;

import java.util.List;

/**
 * A column of the tables that is plotted.
 *
 * @param name short enough for a button
 * @param label for an axis, with the unit; a battery's life gets the unit of time that suits it
 */
record Measure(String column, String name, String label) {
    /** A logarithmic axis has no zero, so an exact answer is drawn at the rounding error of a double. */
    static final double EXACT = 1e-16;

    static final Measure TRAFFIC = new Measure("traffic_j", "Traffic", "Traffic energy (J)");
    static final Measure RADIO = new Measure("radio_j", "Radio", "Radio energy (J)");
    static final Measure BOARD = new Measure("board_j", "Board", "Board energy (J)");
    static final Measure MEASURED = new Measure("measured_j", "Measured", "Measured energy (J)");
    static final Measure ROUNDS = new Measure("rounds", "Rounds", "Communication steps");
    static final Measure ERROR = new Measure("error", "Error", "Relative error");
    static final Measure DISAGREEMENT = new Measure("disagreement", "Disagreement", "Relative disagreement");
    static final Measure HOLDOUT = new Measure("holdout_rmse", "Held-out error", "Error at held-out stations (RMS)");
    static final Measure LIFE = new Measure("life_s", "Battery", "Expected life");
    static final Measure RADIO_LIFE = new Measure("radio_life_s", "Radio's battery", "Radio's expected life");
    static final Measure SPAN_RADIO = new Measure("deployment_radio_j", "Radio, whole span", "Radio energy in all (J)");
    static final Measure FIRST_DEATH = new Measure("first_death_s", "First death", "First death");
    static final Measure USEFUL = new Measure("useful_s", "Useful life", "Useful life");

    static final List<Measure> OF_A_SOLVE = List.of(TRAFFIC, RADIO, BOARD, MEASURED, ROUNDS);

    static final List<Measure> OF_A_RUN = List.of(
            TRAFFIC,
            RADIO,
            BOARD,
            MEASURED,
            new Measure("busiest_traffic_j", "Busiest node", "Busiest node's traffic (J)"),
            ROUNDS,
            new Measure("simulated_seconds", "Time", "Time (s)"),
            ERROR,
            HOLDOUT,
            SPAN_RADIO,
            FIRST_DEATH,
            USEFUL,
            LIFE,
            RADIO_LIFE);

    boolean isLife() {
        return List.of(FIRST_DEATH, USEFUL, LIFE, RADIO_LIFE).contains(this);
    }

    /** The name of its figure against that column. */
    String against(String across) {
        return column + "_by_" + across;
    }

    /** The value as it is drawn. */
    double shown(double value) {
        return equals(ERROR) ? Math.max(EXACT, value) : value;
    }
}
