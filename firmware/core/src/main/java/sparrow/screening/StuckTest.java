package sparrow.screening;

/**
 * One station's history at the root. A sensor is stuck if its reading has stood still for far longer than it usually
 * does, while the field moved by many times the least change that this sensor can show.
 */
final class StuckTest {
    /** Twice the longest that a sound thermometer stood still, in 32,000 hourly readings to a tenth of a degree. */
    static final int LEAST_RUN = 18;

    private static final int USUAL_RUNS = 8;

    /** The field must move by so many of the sensor's steps, or of its own spreads where those are larger. */
    private static final int LEAST_TRAVEL = 6;

    /** But so many steps always do. */
    private static final int AMPLE_STEPS = 20;

    /** A sensor that fails often reads exactly 0, which it reaches by so many times the others' change. */
    private static final int LEAP = 10;

    /** So many changes show a sensor's resolution. */
    private static final int TELLING_CHANGES = 3;

    private double value = Double.NaN;
    private int run;

    /** The part of the run that came before this history began. */
    private int earlierRun;

    private boolean leaptToZero;

    /** How far the field has moved since the value last changed. */
    private double travel;

    /** How many times the average station has changed since then. */
    private double othersChanges;

    private double leastChange = Double.POSITIVE_INFINITY;
    private long changes;
    private long readingsBeforeRun;
    private boolean stuck;

    void clear() {
        value = Double.NaN;
        leastChange = Double.POSITIVE_INFINITY;
        changes = 0;
        readingsBeforeRun = 0;
        stuck = false;
        excuse();
    }

    /** Takes the node's word for how often it has read the same, if the history here is empty. */
    void resume(int repeats) {
        earlierRun = Double.isNaN(value) ? repeats : earlierRun;
    }

    /** How far that reading is from the last; NaN if there was none. */
    double changeTo(double reading) {
        return Math.abs(reading - value);
    }

    boolean isStuckAt(double reading) {
        return stuck && reading == value;
    }

    /** The sensor's resolution, or NaN if it has not shown it yet. */
    double step() {
        return changes >= TELLING_CHANGES ? leastChange : Double.NaN;
    }

    /** There is an honest reason for the run so far. */
    void excuse() {
        run = 1;
        earlierRun = 0;
        leaptToZero = false;
        travel = 0;
        othersChanges = 0;
    }

    /**
     * Takes the next reading.
     *
     * @param fieldChange how far the stations' readings moved since the last solve, on average
     * @param typicalChange the median of the same
     * @param changedShare the share of them that moved at all
     */
    void add(double reading, double fieldChange, double typicalChange, double changedShare) {
        if (Double.isNaN(value)) {
            value = reading;
            run = 1;
            return;
        }
        if (reading == value) {
            run++;
            travel += fieldChange;
            othersChanges += changedShare;
            return;
        }
        boolean leaps = reading == 0 && changeTo(0) > LEAP * Math.max(typicalChange, leastChange);
        if (!stuck) {
            leastChange = Math.min(leastChange, changeTo(reading));
            readingsBeforeRun += run;
            changes++;
        }
        value = reading;
        stuck = false;
        excuse();
        leaptToZero = leaps;
    }

    /** Judges the run so far, given the other sensors' resolution or NaN. The verdict holds until the value changes. */
    boolean findsStuck(double usualStep, double spread) {
        boolean known = changes >= TELLING_CHANGES;
        double usualRun = known ? (double) readingsBeforeRun / (double) changes : run / othersChanges;
        // The variance of a geometric run, since a sensor that is read faster than it changes has very unequal runs.
        boolean overdue = earlierRun + run >= Math.max(LEAST_RUN, USUAL_RUNS * usualRun * (usualRun - 1));
        double step = known ? leastChange : usualStep;
        boolean fieldMoved = travel > Math.min(AMPLE_STEPS * step, LEAST_TRAVEL * Math.max(step, spread));
        stuck = leaptToZero || (overdue && fieldMoved);
        return stuck;
    }
}
