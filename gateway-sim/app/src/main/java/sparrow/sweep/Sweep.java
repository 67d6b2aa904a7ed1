package sparrow.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import sparrow.run.ExitCode;
import sparrow.run.Log;

/** Makes the runs that a comparison still lacks, several at a time. */
public final class Sweep {
    /** How long a helper may wait for its next run. */
    static final long POLL_MILLIS = 5;

    private final SweepPlan plan;
    private final SweepFolder folder;
    private final int threads;
    private final Log log;

    public Sweep(SweepPlan plan, SweepFolder folder, int threads, Log log) {
        this.plan = plan;
        this.folder = folder;
        this.threads = threads;
        this.log = log;
    }

    /** Takes any other ranks that make runs too, and says whether it came  to the end, or was interrupted. */
    public boolean run(Optional<SweepOnRanks> helpers) {
        List<Integer> lacking = folder.lacking();
        int atOnce = plan.needsRealTime() ? 1 : Math.max(1, Math.min(threads, lacking.size()));
        try {
            runTogether(lacking, atOnce, helpers);
            if (atOnce > 1) {
                // The memory that a run lacked may have been another's.
                runTogether(folder.letDownByTheEnvironment(), 1, Optional.empty());
            }
            return true;
        } catch (InterruptedException e) {
            log.note("stopped; keeping the runs that have ended");
            return false;
        } finally {
            log.clear();
        }
    }

    private void runTogether(List<Integer> runs, int atOnce, Optional<SweepOnRanks> helpers)
            throws InterruptedException {
        Queue<Integer> waiting = new ConcurrentLinkedQueue<>(runs);
        BlockingQueue<Map.Entry<Integer, RunOutcome>> ended = new LinkedBlockingQueue<>();
        BiConsumer<Integer, RunOutcome> onEnd = (run, outcome) -> ended.add(Map.entry(run, outcome));
        ExecutorService pool = Executors.newFixedThreadPool(atOnce);
        try {
            runs.forEach(each -> pool.execute(() -> makeNext(waiting, threads / atOnce, onEnd)));
            for (int left = runs.size(); left > 0; ) {
                helpers.ifPresent(ranks -> ranks.attend(waiting, onEnd));
                Map.Entry<Integer, RunOutcome> next = ended.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (next != null) {
                    folder.add(next.getKey(), next.getValue());
                    left--;
                }
                folder.updateTable();
                log.progress(() -> folder.ended() + " of " + plan.size() + " runs done");
            }
        } finally {
            waiting.clear();
            List<Map.Entry<Integer, RunOutcome>> beforeTheStop = List.copyOf(ended);
            pool.shutdownNow();
            beforeTheStop.forEach(last -> folder.add(last.getKey(), last.getValue()));
        }
    }

    /** Helpers may have taken the rest. A run gets an outcome whatever a plug-in throws, or the sweep would hang. */
    private void makeNext(Queue<Integer> waiting, int ownThreads, BiConsumer<Integer, RunOutcome> onEnd) {
        Integer run = waiting.poll();
        if (run != null) {
            RunOutcome outcome = RunOutcome.failed("internal error, printed above", ExitCode.BUG);
            try {
                outcome = plan.make(run, ownThreads, log);
            } finally {
                onEnd.accept(run, outcome);
            }
        }
    }
}
