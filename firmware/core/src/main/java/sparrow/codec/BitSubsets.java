package sparrow.codec;

import sparrow.api.BitWriter;

/**
 * Writes the code of {@link Subsets} for sets that are held as bits, 64 to a word. A subset's members are numbered by
 * their rank in the set that they are chosen from.
 */
final class BitSubsets {
    private BitSubsets() {}

    static int words(int size) {
        return (size + Long.SIZE - 1) / Long.SIZE;
    }

    private static int count(long[] set, int words) {
        int count = 0;
        for (int word = 0; word < words; word++) {
            count += Long.bitCount(set[word]);
        }
        return count;
    }

    /** Writes a subset of a set of that size, and returns how many members it has. */
    static int write(BitWriter out, long[] members, long[] set, int size, int words, int[] scratch) {
        if (size == 0) {
            return 0;
        }
        int count = count(members, words);
        out.gamma(count + 1);
        int listed = listRanks(members, 2 * count > size, set, words, scratch);
        Subsets.writeGaps(out, scratch, listed, Subsets.lowBits(listed, size));
        return count;
    }

    /** Lists the ranks in a set of its members in a subset, or of those left out, and returns how many there are. */
    static int listRanks(long[] members, boolean leftOut, long[] set, int words, int[] ranks) {
        long flip = leftOut ? -1 : 0;
        int count = 0;
        for (int word = 0, firstRank = 0; word < words; word++) {
            long all = set[word];
            for (long bits = (members[word] ^ flip) & all; bits != 0; bits &= bits - 1) {
                ranks[count++] = firstRank + Long.bitCount(all & ~bits & (bits - 1));
            }
            firstRank += Long.bitCount(all);
        }
        return count;
    }
}
