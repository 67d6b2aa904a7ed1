package sparrow.codec;

/** How often each entry's step is halved. Most entries agree, so a pass treats all alike and then mends the others. */
final class Halvings {
    /** Counts run from −3 to 3, and are held as their low three bits. */
    private static final double[] DOUBLINGS = {1, 2, 4, 8, 0x1p-4, 0x1p-3, 0x1p-2, 0x1p-1};

    private static final double[] HALVINGS = {1, 0x1p-1, 0x1p-2, 0x1p-3, 16, 8, 4, 2};
    private static final int COUNT_BITS = 3;
    private static final int MASK = (1 << COUNT_BITS) - 1;

    private final byte[] counts;
    private final int[] entriesByCount = new int[DOUBLINGS.length];

    /** Each is an entry, followed by its count's bits. */
    private final int[] exceptions;

    private int exceptionCount;
    private int usual;
    private boolean changed;

    Halvings(int length) {
        counts = new byte[length];
        exceptions = new int[length];
        entriesByCount[0] = length;
    }

    void set(int entry, int count) {
        if (counts[entry] != (count & MASK)) {
            entriesByCount[counts[entry]]--;
            counts[entry] = (byte) (count & MASK);
            entriesByCount[counts[entry]]++;
            changed = true;
        }
    }

    /** 2^h for the usual count h. */
    double usualDoubling() {
        if (changed) {
            findExceptions();
        }
        return DOUBLINGS[usual];
    }

    /** How many entries have another count than the usual one. */
    int exceptionCount() {
        if (changed) {
            findExceptions();
        }
        return exceptionCount;
    }

    /** The k-th of them. */
    int exception(int k) {
        return exceptions[k] >>> COUNT_BITS;
    }

    /** 2^h for the k-th of them. */
    double exceptionDoubling(int k) {
        return DOUBLINGS[exceptions[k] & MASK];
    }

    /** 2^−h for the k-th of them. */
    double exceptionHalving(int k) {
        return HALVINGS[exceptions[k] & MASK];
    }

    private void findExceptions() {
        for (int count = 0; count < entriesByCount.length; count++) {
            usual = entriesByCount[count] > entriesByCount[usual] ? count : usual;
        }
        exceptionCount = 0;
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] != usual) {
                exceptions[exceptionCount++] = i << COUNT_BITS | counts[i];
            }
        }
        changed = false;
    }
}
