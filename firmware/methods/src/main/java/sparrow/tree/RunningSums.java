package sparrow.tree;

/**
 * One node's part in summing aⱼᵀλ/wⱼ towards the root. It sends whole steps and carries what is left into the next
 * pass. So the root's total plus every node's carry is always the true sum, and after a pass no carry exceeds half a
 * step, however many passes came before.
 */
final class RunningSums {
    /** By column. */
    final double[] carry;

    private final Order order;
    private final RangeCode code = new RangeCode();
    private int column;

    RunningSums(Order order) {
        this.order = order;
        carry = new double[order.unknowns()];
    }

    /** Adds the effect of a change to a row's multiplier on the columns that are summed. */
    void add(double[] row, double change, double[] weights, boolean[] summed) {
        for (int j = 0; j < carry.length; j++) {
            carry[j] += summed[j] ? change * (row[j] / weights[j]) : 0;
        }
    }

    /** Goes to the first listed column, for the next child's sums or for this node's. */
    void rewind() {
        column = order.after(-1);
        code.reset();
    }

    boolean hasNext() {
        return column < carry.length;
    }

    /** Moves whole steps of the next sum into the carry from a stream that is read, or out into one that is written. */
    void codeNext(Coder coder) {
        if (coder.reads()) {
            carry[column] += code.code(coder, 0) * order.step;
        } else {
            carry[column] -= code.code(coder, Math.round(carry[column] / order.step)) * order.step;
        }
        column = order.after(column);
        if (!hasNext() && !coder.reads()) {
            code.finish(coder);
        }
    }
}
