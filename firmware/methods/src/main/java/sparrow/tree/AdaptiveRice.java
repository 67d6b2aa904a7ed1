package sparrow.tree;

/** Codes a run of whole numbers of either sign, with a Rice parameter that follows the size of the last few. */
public final class AdaptiveRice {
    private static final int MEMORY = 32;

    private double mean;
    private int count;

    public void reset() {
        mean = 0;
        count = 0;
    }

    public long code(Coder coder, long value) {
        int lowBits = Math.max(0, Math.min(Long.SIZE - 2, Math.getExponent(mean + 0.5)));
        long folded = count == 0 ? coder.sized(Coder.fold(value)) : coder.rice(Coder.fold(value), lowBits);
        count = Math.min(count + 1, MEMORY);
        mean += ((double) folded - mean) / count;
        return Coder.unfold(folded);
    }
}
