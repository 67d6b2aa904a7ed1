package sparrow.history;

import static sparrow.result.Units.count;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import sparrow.failure.EnvironmentException;
import sparrow.result.OutputFolder;
import sparrow.result.RunResult;

/** The solves that have yet to reach the disk. While it is full they wait here, up to a limit. */
final class Backlog {
    private static final int MOST_MEBIBYTES = 32;

    private static final int BATCH_BYTES = 1 << 18;

    private final Store store;
    private final History.Setup setup;
    private final Deque<Entry> waiting = new ArrayDeque<>();
    private long bytes;
    private boolean failing;
    private int firstLost;
    private int lost;

    Backlog(Store store, History.Setup setup) {
        this.store = store;
        this.setup = setup;
    }

    void add(Entry entry) {
        waiting.add(entry);
        bytes += entry.bytes();
        while (waiting.size() > 1 && bytes > MOST_MEBIBYTES << 20) {
            Entry oldest = waiting.remove();
            bytes -= oldest.bytes();
            if (lost++ == 0) {
                firstLost = oldest.number();
                setup.warnings()
                        .accept("no more solves can wait for the disk, so the oldest are being lost, from solve "
                                + firstLost + " on");
            }
        }
    }

    /** Whether enough solves wait to be worth opening the tables for. */
    boolean isWorthWriting() {
        return waiting.size() > 1 && bytes >= BATCH_BYTES;
    }

    /** Writes all that wait, the last of which ends the result. If it cannot, it says so once and returns false. */
    boolean tryToWrite(RunResult result) {
        try {
            write(result);
            return true;
        } catch (IOException e) {
            if (!failing) {
                setup.warnings()
                        .accept(cannotWrite(e) + "; from solve "
                                + waiting.getFirst().number() + " on, solves wait in memory (up to " + MOST_MEBIBYTES
                                + " MiB of them) until there is room");
            }
            failing = true;
            return false;
        }
    }

    /** The last chance, after which those that still wait are lost. */
    void writeOrFail(RunResult result) {
        try {
            write(result);
        } catch (IOException e) {
            throw new EnvironmentException(
                    cannotWrite(e) + "; the last " + count(waiting.size() + lost, "solve") + " could not be kept", e);
        }
    }

    private void write(RunResult result) throws IOException {
        if (waiting.isEmpty()) {
            return;
        }
        store.append(waiting, result);
        if (failing) {
            setup.notes().accept("caught up: wrote " + count(waiting.size(), "solve") + " in " + store.path());
        }
        if (lost > 0) {
            setup.warnings()
                    .accept("solves " + firstLost + " to " + (firstLost + lost - 1)
                            + " are in the totals but not in the tables, since the disk was full for too long");
        }
        waiting.clear();
        bytes = 0;
        lost = 0;
        failing = false;
    }

    String cannotWrite(IOException cause) {
        return "cannot write in " + store.path() + ": " + OutputFolder.reason(cause);
    }
}
