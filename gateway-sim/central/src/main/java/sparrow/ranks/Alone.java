package sparrow.ranks;

/** A process that shares its problem with no other. */
record Alone(int index, int count) implements Ranks {
    @Override
    public double sum(double share) {
        return share;
    }

    @Override
    public double sumBefore(double share) {
        return 0;
    }

    @Override
    public double max(double own) {
        return own;
    }

    /** It can only trade with itself, which changes nothing. */
    @Override
    public void swap(int with, double[] values) {}
}
