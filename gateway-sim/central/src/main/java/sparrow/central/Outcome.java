package sparrow.central;

import sparrow.central.Solution.Status;

/** Where a method stopped: the status, and the primal and dual vectors. */
record Outcome(Status status, double[] x, double[] y) {
    static Outcome converged(double[] x, double[] y) {
        return new Outcome(Status.CONVERGED, x, y);
    }

    /** The end of a method that could not go on. */
    static Outcome unfinished(double[] x, double[] y) {
        return new Outcome(Thread.currentThread().isInterrupted() ? Status.INTERRUPTED : Status.ITERATION_LIMIT, x, y);
    }
}
