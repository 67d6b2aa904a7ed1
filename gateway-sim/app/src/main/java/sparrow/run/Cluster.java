package sparrow.run;

import java.io.PrintWriter;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import sparrow.cluster.Mpi;

/** A command as one rank of an MPI job. Rank 0 speaks for all, and no failure leaves another rank waiting. */
public final class Cluster {
    public final Mpi mpi;

    /** Silent on all ranks but the first, since they would repeat it. */
    public final Log log;

    private boolean left;

    /** Ends the command on a rank when another has told the user why. */
    private static final class FailedElsewhere extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final int exitCode;

        FailedElsewhere(int exitCode) {
            this.exitCode = exitCode;
        }
    }

    private Cluster(Mpi mpi, Log log) {
        this.mpi = mpi;
        this.log = isFirst() ? log : new Log(line -> {});
    }

    /** Does the work, which must {@link #leave} unless it is to end the other ranks, and returns its exit code. */
    public static int run(Log log, PrintWriter err, ToIntFunction<Cluster> work) {
        Cluster cluster = new Cluster(Mpi.join(), log);
        int exitCode;
        try {
            exitCode = work.applyAsInt(cluster);
        } catch (FailedElsewhere e) {
            return e.exitCode;
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            if (cluster.left) {
                throw e;
            }
            exitCode = Failure.report(e, err);
        }
        if (!cluster.left) {
            err.flush();
            cluster.mpi.abort(exitCode);
        }
        return exitCode;
    }

    public boolean isFirst() {
        return mpi.index() == 0;
    }

    /** A step in which the ranks do not talk. If it fails on any, all leave, and the lowest that failed says why. */
    public <T> T together(Supplier<T> step) {
        T result;
        try {
            result = step.get();
        } catch (RuntimeException e) {
            agree(Failure.of(e).exitCode());
            throw e;
        }
        agree(ExitCode.SOLVED);
        return result;
    }

    private void agree(int ownExitCode) {
        int exitCode = (int) mpi.max(ownExitCode);
        if (exitCode != ExitCode.SOLVED) {
            double speaker = mpi.min(ownExitCode == exitCode ? mpi.index() : mpi.count());
            leave();
            if (speaker != mpi.index()) {
                throw new FailedElsewhere(exitCode);
            }
        }
    }

    /** All ranks call this once they have no more to say to each other. */
    public void leave() {
        mpi.leave();
        left = true;
    }
}
