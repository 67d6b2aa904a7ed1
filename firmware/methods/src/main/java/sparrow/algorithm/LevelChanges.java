package sparrow.algorithm;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.codec.Subsets;

/**
 * The part of a decision that sets {@link DiagonalPenalty}: the base level, and the entries whose own level changes.
 */
final class LevelChanges {
    private static final int LEVEL_BITS = 3;

    final int[] entries;
    final byte[] newLevels;
    int count;
    int base;

    private final int unknowns;

    LevelChanges(DiagonalPenalty levels) {
        unknowns = levels.unknowns();
        entries = new int[mostChanges(unknowns, levels.capacity())];
        newLevels = new byte[entries.length];
    }

    static int maxBytes(int unknowns, int listable) {
        int changes = mostChanges(unknowns, listable);
        return (Subsets.maxBits(changes, unknowns) + LEVEL_BITS * (changes + 1)) / Byte.SIZE + 1;
    }

    /** At most, one full list replaces another. */
    private static int mostChanges(int unknowns, int listable) {
        return Math.min(unknowns, 2 * listable);
    }

    /** Begins anew, with no entry changed. */
    void begin(int baseLevel) {
        base = baseLevel;
        count = 0;
    }

    /** Entries must come in rising order. The level may be {@link DiagonalPenalty#UNLISTED}. */
    void add(int entry, int level) {
        entries[count] = entry;
        newLevels[count++] = (byte) level;
    }

    void write(BitWriter out) {
        out.bits(base - DiagonalPenalty.UNLISTED, LEVEL_BITS);
        Subsets.write(out, entries, count, unknowns);
        for (int k = 0; k < count; k++) {
            out.bits(newLevels[k] - DiagonalPenalty.UNLISTED, LEVEL_BITS);
        }
    }

    void read(BitReader in) {
        base = readLevel(in);
        BitReader.require(base != DiagonalPenalty.UNLISTED);
        count = Subsets.read(in, entries, unknowns);
        for (int k = 0; k < count; k++) {
            newLevels[k] = (byte) readLevel(in);
        }
    }

    private static int readLevel(BitReader in) {
        return (int) in.bits(LEVEL_BITS) + DiagonalPenalty.UNLISTED;
    }
}
