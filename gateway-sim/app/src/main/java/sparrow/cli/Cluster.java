package sparrow.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import sparrow.cluster.Mpi;
import sparrow.run.ExitCode;
import sparrow.run.Failure;

/** A command as one rank of an MPI job. Rank 0 speaks for all, and no failure leaves another rank waiting. */
final class Cluster {
    final Mpi mpi;

    /** Silent on all ranks but the first, since they would repeat it. */
    final Terminal terminal;

    private boolean left;

    /** Ends the command on a rank when another has told the user why. */
    private static final class FailedElsewhere extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final int exitCode;

        FailedElsewhere(int exitCode) {
            this.exitCode = exitCode;
        }
    }

    private Cluster(Mpi mpi, Terminal terminal) {
        this.mpi = mpi;
        this.terminal = isFirst() ? terminal : new Terminal(new PrintWriter(Writer.nullWriter()), false);
    }

    /** Does the work, which must {@link #leave} unless it is to end the other ranks, and returns its exit code. */
    static int run(Terminal terminal, ToIntFunction<Cluster> work) {
        Cluster cluster = new Cluster(Mpi.join(), terminal);
        int exitCode;
        try {
            exitCode = work.applyAsInt(cluster);
        } catch (FailedElsewhere e) {
            return e.exitCode;
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            if (cluster.left) {
                throw e;
            }
            exitCode = Failure.report(e, terminal.err);
        }
        if (!cluster.left) {
            terminal.err.flush();
            cluster.mpi.abort(exitCode);
        }
        return exitCode;
    }

    boolean isFirst() {
        return mpi.index() == 0;
    }

    /** A step in which the ranks do not talk. If it fails on any, all leave, and the lowest that failed says why. */
    <T> T together(Supplier<T> step) {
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
    void leave() {
        mpi.leave();
        left = true;
    }
}
