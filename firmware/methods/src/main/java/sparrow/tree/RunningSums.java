package sparrow.tree;

import java.util.Arrays;

/**
 * One node's part in summing aⱼᵀλ/wⱼ towards the root. It sends whole steps and carries what is left into the next
 * pass. So the root's total plus every node's carry is always the true sum, and after a pass no carry exceeds half a
 * step, however many passes came before.
 */
final class RunningSums {
    private final double[] carry;
    private final double[] weights;
    private final boolean[] summed;
    private final RangeCode code = new RangeCode();

    @SuppressWarnings("NullAway.Init") // Set by begin.
    private Order order;

    private int column;

    RunningSums(double[] weights, boolean[] summed) {
        this.summed = summed;
        this.weights = weights;
        carry = new double[weights.length];
    }

    void clear() {
        Arrays.fill(carry, 0);
    }

    /** Adds the effect of a change to a row's multiplier. */
    void add(double[] row, double change) {
        for (int j = 0; j < carry.length; j++) {
            carry[j] += summed[j] ? change * (row[j] / weights[j]) : 0;
        }
    }

    void begin(Order sums) {
        order = sums;
        rewind();
    }

    /** Goes back to the first listed column, for the next child's sums or for this node's. */
    void rewind() {
        column = order.after(-1);
        code.reset();
    }

    boolean hasNext() {
        return column < carry.length;
    }

    void mergeNext(BitQueue in) {
        carry[column] += code.take(in) * order.step;
        column = order.after(column);
    }

    boolean writeNext(BitQueue out) {
        if (!hasNext()) {
            return false;
        }
        long steps = Math.round(carry[column] / order.step);
        code.put(out, steps);
        carry[column] -= steps * order.step;
        column = order.after(column);
        if (!hasNext()) {
            code.finish(out);
        }
        return true;
    }
}
