package sparrow.report;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A column of the tables that is plotted. */
enum Measure {
    TRAFFIC("traffic_j", "Traffic", "Traffic energy (J)"),
    RADIO("radio_j", "Radio", "Radio energy (J)"),
    BOARD("board_j", "Board", "Board energy (J)"),
    MEASURED("measured_j", "Measured", "Measured energy (J)"),
    BUSIEST("busiest_traffic_j", "Busiest node", "Busiest node's traffic (J)"),
    ROUNDS("rounds", "Rounds", "Communication steps"),
    TIME("simulated_seconds", "Time", "Time (s)"),
    ERROR("error", "Error", "Relative error"),
    HOLDOUT("holdout_rmse", "Held-out error", "Error at held-out stations (RMS)"),
    SPAN_RADIO("deployment_radio_j", "Radio, whole span", "Radio energy in all (J)"),
    FIRST_DEATH("first_death_s", "First death", "First death"),
    USEFUL("useful_s", "Useful life", "Useful life"),
    LIFE("life_s", "Battery", "Expected life"),
    RADIO_LIFE("radio_life_s", "Radio's battery", "Radio's expected life"),
    DISAGREEMENT("disagreement", "Disagreement", "Relative disagreement");

    static final Set<Measure> OF_A_SOLVE = EnumSet.of(TRAFFIC, RADIO, BOARD, MEASURED, ROUNDS);
    static final Set<Measure> OF_A_RUN = EnumSet.range(TRAFFIC, RADIO_LIFE);
    static final List<Measure> TRADED = List.of(FIRST_DEATH, USEFUL, RADIO_LIFE, LIFE, TRAFFIC, SPAN_RADIO);

    private static final Set<Measure> LIVES = EnumSet.range(FIRST_DEATH, RADIO_LIFE);

    /** A logarithmic axis has no zero, so an exact answer is drawn at the rounding error of a double. */
    private static final double EXACT = 1e-16;

    final String column;
    final String button;

    /** For an axis, with the unit. A life gets the unit of time that suits it. */
    final String label;

    Measure(String column, String button, String label) {
        this.column = column;
        this.button = button;
        this.label = label;
    }

    boolean isLife() {
        return LIVES.contains(this);
    }

    /** The name of its figure against that column. */
    String against(String across) {
        return column + "_by_" + across;
    }

    /** The value as it is drawn. */
    double shown(double value) {
        return this == ERROR ? Math.max(EXACT, value) : value;
    }
}
