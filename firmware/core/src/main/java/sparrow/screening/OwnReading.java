package sparrow.screening;

/** One of a node's own sensors: its present reading, and whether its past gives cause to doubt that. */
final class OwnReading {
    /** A change of so many times the usual one may well be a fault. */
    private static final int DOUBTFUL_CHANGES = 10;

    /** How long an outlier casts doubt, and about how many changes the usual one is the mean of. */
    private static final int REMEMBERED_SOLVES = 24;

    final int place;
    double value = Double.NaN;

    /** What the node can tell by itself. Only a reading that is OK by this goes to the root. */
    Quality checked = Quality.GAP;

    Quality quality = Quality.GAP;

    private double lastSound = Double.NaN;
    private double stuckAt = Double.NaN;
    private double usualChange;
    private int changes;
    private int repeats;
    private int doubtfulSolves;

    OwnReading(int place) {
        this.place = place;
    }

    /** Takes the next solve's reading. A stuck one stays out until it changes, whoever is the root by then. */
    void take(double reading, Quality check) {
        if (quality == Quality.OK) {
            remember(value);
        }
        doubtfulSolves = quality == Quality.OUTLIER ? REMEMBERED_SOLVES : Math.max(0, doubtfulSolves - 1);
        stuckAt = quality == Quality.STUCK ? value : quality == Quality.GAP ? stuckAt : Double.NaN;
        value = reading;
        checked = check == Quality.OK && reading == stuckAt ? Quality.STUCK : check;
        quality = checked;
    }

    private void remember(double sound) {
        repeats = sound == lastSound ? repeats + 1 : 0;
        if (repeats == 0 && !Double.isNaN(lastSound)) {
            changes = Math.min(changes + 1, REMEMBERED_SOLVES);
            usualChange += (Math.abs(sound - lastSound) - usualChange) / changes;
        }
        lastSound = sound;
    }

    /** In how many solves running it has had the present reading before. */
    int earlierRepeats() {
        return value == lastSound ? repeats + 1 : 0;
    }

    /** Whether the root may well leave it out. This only saves messages: the root judges every reading alike. */
    boolean isDoubtful() {
        boolean mayBeStuck = value != 0 && earlierRepeats() + 1 >= StuckTest.LEAST_RUN;
        boolean steady = Math.abs(value - lastSound) <= DOUBTFUL_CHANGES * usualChange;
        return checked == Quality.OK && (doubtfulSolves > 0 || mayBeStuck || !steady);
    }

    void accept(Quality verdict) {
        quality = checked == Quality.OK ? verdict : checked;
    }
}
