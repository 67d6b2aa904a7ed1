package sparrow.algorithm;

import static sparrow.algorithm.DiagonalPenalty.HIGHEST;

import java.util.Arrays;

/**
 * The root's choice of {@link DiagonalPenalty}.
 *
 * <p>No single ρ suits all of x. An entry at zero is held there by the ℓ₁ term, and only its multipliers have to
 * settle, which a large penalty speeds. An entry of the support has to travel, and needs a small one. So the root lists
 * the entries that stand out from the disagreement, balances each one's move against its primal residual, and raises
 * the base.
 */
final class DiagonalPenaltyTuner {
    /** An entry is listed from this share of the usual primal residual, until it returns to zero. */
    private static final double LISTED_FROM = 0.5;

    /** An entry that joins the list has far to travel, so it starts soft. */
    private static final int FIRST_LEVEL = -2;

    /** The base level's change at each poll. A faster rise would freeze entries of the support before they show. */
    private static final double BASE_STEP = 1 / 3.0;

    /** Move ÷ primal residual of an entry whose level is right: the middle of the band that {@link Penalty} keeps. */
    private static final double BALANCE = 2;

    private final DiagonalPenalty levels;

    /** The entries that are to be listed, rising, and the level of each before rounding. */
    private final int[] entries;

    private final float[] wanted;
    private int count;

    private double base;

    DiagonalPenaltyTuner(DiagonalPenalty levels) {
        this.levels = levels;
        entries = new int[levels.capacity()];
        wanted = new float[levels.capacity()];
    }

    /** Chooses the levels that a solve begins with: none are listed, unless an earlier solve has left some. */
    void open(LevelChanges changes) {
        count = levels.listedCount();
        for (int k = 0; k < count; k++) {
            entries[k] = levels.listed(k);
            wanted[k] = levels.of(entries[k]);
        }
        base = 0;
        publish(changes);
    }

    /**
     * Revises the levels at a poll.
     *
     * @param x the root's own estimate
     * @param usualPrimal the root-mean-square distance of an estimate from its neighbours' mean
     */
    void revise(PerEntryResiduals residuals, double[] x, double usualPrimal, LevelChanges changes) {
        double threshold = LISTED_FROM * usualPrimal;
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (x[entries[k]] != 0) {
                entries[kept] = entries[k];
                wanted[kept++] = (float) clamp(wanted[k] + correction(residuals.of(k)), -HIGHEST, HIGHEST);
            }
        }
        count = kept;
        if (!listLargest(x, threshold)) {
            // Part of the support is left at the base level, where a large penalty would freeze it.
            base = Math.max(0, base - BASE_STEP);
        } else {
            base = Math.min(HIGHEST, base + BASE_STEP);
        }
        publish(changes);
    }

    /** Half the imbalance, in levels: one poll sees it only roughly. */
    private double correction(double balance) {
        double doublings = StrictMath.log(BALANCE / balance) / StrictMath.log(2);
        return Double.isNaN(doublings) ? 0 : doublings / 2;
    }

    /** Lists the entries above the threshold, the largest first, and says whether there was room for them all. */
    private boolean listLargest(double[] x, double threshold) {
        while (true) {
            int largest = -1;
            double size = threshold;
            for (int i = 0; i < x.length; i++) {
                if (Math.abs(x[i]) > size && placeOf(i) < 0) {
                    largest = i;
                    size = Math.abs(x[i]);
                }
            }
            if (largest < 0 || count == entries.length) {
                return largest < 0;
            }
            int place = ~placeOf(largest);
            System.arraycopy(entries, place, entries, place + 1, count - place);
            System.arraycopy(wanted, place, wanted, place + 1, count - place);
            entries[place] = largest;
            wanted[place] = FIRST_LEVEL;
            count++;
        }
    }

    /** The entry's place in the list, or the complement of where it would go. */
    private int placeOf(int entry) {
        return Arrays.binarySearch(entries, 0, count, entry);
    }

    private void publish(LevelChanges changes) {
        changes.begin((int) Math.round(base));
        for (int i = 0, k = 0; i < levels.unknowns(); i++) {
            int level = k < count && entries[k] == i ? Math.round(wanted[k++]) : DiagonalPenalty.UNLISTED;
            if (level != levels.own(i)) {
                changes.add(i, level);
            }
        }
    }

    private static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
