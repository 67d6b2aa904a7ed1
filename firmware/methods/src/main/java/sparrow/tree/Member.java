package sparrow.tree;

import sparrow.api.Neighbourhood;

/** The part of a method that every node plays, with its own rows. */
public abstract class Member {
    protected final double[][] rows;
    protected final double[] readings;

    /** The operations that have yet to be charged. */
    protected long flops;

    protected Member(double[][] rows) {
        this.rows = rows;
        readings = new double[rows.length];
    }

    /**
     * Begins a solve, with the readings in place. If it is warm, the root still holds all that it was sent.
     *
     * @param opening the first order, which never travels, so every node lists the same columns in it
     */
    protected abstract void start(Neighbourhood network, boolean warm, Order opening);

    /** Whether this method's root ever gives that order. */
    protected abstract boolean knows(Order.Kind kind);

    /** Takes an order, with the changes to this node's multipliers if it asks for sums. */
    protected abstract void obey(Order order, long[] changes);

    /** Writes the next item of the node's own reply, or returns false if none is left. */
    protected abstract boolean writeNext(BitQueue out);
}
