package sparrow.screening;

/** One of a node's own sensors: its present reading, and what it remembers of earlier verdicts. */
final class OwnReading {
    /** A reading so many times nearer to the last outlier than to the last sound reading is likely that fault again. */
    private static final int NEARER = 4;

    final int place;
    double value = Double.NaN;

    /** What the node can tell by itself. Only a reading that is OK by this goes to the root. */
    Quality checked = Quality.GAP;

    Quality quality = Quality.GAP;

    private double lastSound = Double.NaN;
    private double lastOutlier = Double.NaN;
    private double stuckAt = Double.NaN;

    OwnReading(int place) {
        this.place = place;
    }

    /** Takes the next solve's reading. A stuck one stays out until it changes, whoever is the root by then. */
    void take(double reading, Quality check) {
        lastSound = quality == Quality.OK ? value : lastSound;
        lastOutlier = quality == Quality.OUTLIER ? value : lastOutlier;
        stuckAt = quality == Quality.STUCK ? value : quality == Quality.GAP ? stuckAt : Double.NaN;
        value = reading;
        checked = check == Quality.OK && reading == stuckAt ? Quality.STUCK : check;
        quality = checked;
    }

    /** The verdict that the root is likely to give. */
    Quality expected() {
        boolean again = !Double.isNaN(lastOutlier)
                && (Double.isNaN(lastSound) || NEARER * Math.abs(value - lastOutlier) < Math.abs(value - lastSound));
        return checked == Quality.OK && again ? Quality.OUTLIER : Quality.OK;
    }

    void accept(Quality verdict) {
        quality = checked == Quality.OK ? verdict : checked;
    }
}
