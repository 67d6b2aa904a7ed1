package sparrow.sweep;

import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import sparrow.cluster.Mpi;
import sparrow.run.ExitCode;
import sparrow.run.Log;

/**
 * Deals a comparison's runs to the other ranks, one at a time as each falls idle. A request is a run's number and key.
 * An answer is the outcome on one line, then whatever the run would have printed.
 */
public final class SweepOnRanks {
    private static final String NO_MORE = "end";
    private static final int IDLE = -1;

    private final Mpi mpi;
    private final SweepPlan plan;
    private final Log notes;

    /** The run that each rank is making. */
    private final int[] making;

    /** For rank 0. */
    public SweepOnRanks(Mpi mpi, SweepPlan plan, Log log) {
        this.mpi = mpi;
        this.plan = plan;
        notes = log.forOneOfMany();
        making = new int[mpi.count()];
        Arrays.fill(making, IDLE);
    }

    /** Hands over the runs that they have ended, and gives waiting ones to those that are idle. */
    void attend(Queue<Integer> waiting, BiConsumer<Integer, RunOutcome> ended) {
        for (Optional<Mpi.Letter> next = mpi.poll(); next.isPresent(); next = mpi.poll()) {
            Mpi.Letter answer = next.get();
            String[] parts = answer.text().split("\n", 2);
            parts[1].lines().forEach(notes::note);
            ended.accept(making[answer.from()], RunOutcome.parse(parts[0]));
            making[answer.from()] = IDLE;
        }
        for (int rank = 1; rank < making.length; rank++) {
            Integer run = making[rank] == IDLE ? waiting.poll() : null;
            if (run != null) {
                mpi.post(rank, run + " " + plan.key(run));
                making[rank] = run;
            }
        }
    }

    /** Once every run has ended. */
    public void dismiss() {
        for (int rank = 1; rank < making.length; rank++) {
            mpi.post(rank, NO_MORE);
        }
    }

    /** For every other rank: makes the runs that it is dealt, until it is dismissed. */
    public static void serve(Mpi mpi, SweepPlan plan, int threads) {
        for (String request = await(mpi); !request.equals(NO_MORE); request = await(mpi)) {
            String[] parts = request.split(" ", 2);
            int run = Integer.parseInt(parts[0]);
            StringBuilder printed = new StringBuilder();
            RunOutcome outcome = run < plan.size() && plan.key(run).equals(parts[1])
                    ? plan.make(
                            run, threads, new Log(line -> printed.append(line).append('\n')))
                    : RunOutcome.failed(
                            "rank " + mpi.index() + " does not see the same files and version of Sparrow as rank 0",
                            ExitCode.ENVIRONMENT);
            mpi.post(0, outcome.text() + "\n" + printed);
        }
    }

    private static String await(Mpi mpi) {
        Optional<Mpi.Letter> request = mpi.poll();
        while (request.isEmpty()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(Sweep.POLL_MILLIS));
            request = mpi.poll();
        }
        return request.get().text();
    }
}
