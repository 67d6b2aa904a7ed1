package sparrow.algorithm;

import java.util.Arrays;
import sparrow.api.BitReader;
import sparrow.numeric.Vectors;

/**
 * Gives entry i of x the penalty ρ·2^lᵢ. A few <em>listed</em> entries have a level l of their own, and the rest share
 * the base level. Every node holds the same levels, and changes them at the same poll.
 */
final class DiagonalPenalty {
    /** Levels run from the negative of this to this. */
    static final int HIGHEST = 3;

    /** Stands for the level of an entry that has none of its own. */
    static final int UNLISTED = -HIGHEST - 1;

    /** Each listed entry lengthens every report. */
    private static final int MOST_LISTED = 128;

    // 2^l and 2^(−l/2), from l = UNLISTED.
    private static final double[] FACTORS = new double[HIGHEST - UNLISTED + 1];
    private static final double[] SCALES = new double[FACTORS.length];

    static {
        Arrays.setAll(FACTORS, k -> Math.scalb(1.0, k + UNLISTED));
        Arrays.setAll(SCALES, k -> Math.sqrt(1 / FACTORS[k]));
    }

    private final byte[] levels;
    private final boolean[] isListed;
    private final int[] listed;
    private int listedCount;
    private int base;
    private boolean inUse;
    private boolean changed;

    /** Levels that are not {@code settable} have no capacity, and stay at 0. */
    DiagonalPenalty(int unknowns, boolean settable) {
        levels = new byte[unknowns];
        isListed = new boolean[unknowns];
        listed = new int[capacity(unknowns, settable)];
    }

    static int capacity(int unknowns, boolean settable) {
        return settable ? Math.min(unknowns, MOST_LISTED) : 0;
    }

    int unknowns() {
        return levels.length;
    }

    /** How many entries can be listed. */
    int capacity() {
        return listed.length;
    }

    /** Whether the root has begun to set levels. Until then all are 0. */
    boolean inUse() {
        return inUse;
    }

    int listedCount() {
        return listedCount;
    }

    /** The k-th listed entry, in rising order. */
    int listed(int k) {
        return listed[k];
    }

    int of(int entry) {
        return levels[entry];
    }

    /** The entry's own level, or {@link #UNLISTED}. */
    int own(int entry) {
        return isListed[entry] ? levels[entry] : UNLISTED;
    }

    /** 2^l. */
    double factor(int entry) {
        return FACTORS[levels[entry] - UNLISTED];
    }

    /** 2^(−l/2): the change of variables under which all entries have the penalty ρ. */
    double scale(int entry) {
        return SCALES[levels[entry] - UNLISTED];
    }

    // The same two for the entries that are not listed. A pass over x uses these, and then mends the few others.
    double baseFactor() {
        return FACTORS[base - UNLISTED];
    }

    double baseScale() {
        return SCALES[base - UNLISTED];
    }

    /** Multiplies each entry by its scale. The two arrays must differ. */
    void rescale(double[] vector, double[] out) {
        Vectors.scale(baseScale(), vector, out);
        for (int k = 0; k < listedCount; k++) {
            out[listed[k]] = vector[listed[k]] * scale(listed[k]);
        }
    }

    /** Whether anything has changed since the last call. */
    boolean takeChanged() {
        boolean was = changed;
        changed = false;
        return was;
    }

    /** Returns to one penalty for all entries. */
    void clear() {
        if (!inUse) {
            return;
        }
        changed = true;
        inUse = false;
        base = 0;
        listedCount = 0;
        Arrays.fill(levels, (byte) 0);
        Arrays.fill(isListed, false);
    }

    void apply(LevelChanges changes) {
        changed |= !inUse || changes.count > 0 || changes.base != base;
        inUse = true;
        base = changes.base;
        for (int k = 0; k < changes.count; k++) {
            isListed[changes.entries[k]] = changes.newLevels[k] != UNLISTED;
            levels[changes.entries[k]] = changes.newLevels[k];
        }
        listedCount = 0;
        for (int i = 0; i < levels.length; i++) {
            if (isListed[i]) {
                BitReader.require(listedCount < listed.length);
                listed[listedCount++] = i;
            } else {
                levels[i] = (byte) base;
            }
        }
    }
}
