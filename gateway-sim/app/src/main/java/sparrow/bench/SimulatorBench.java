package sparrow.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Function;
import java.util.function.Supplier;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.RunLoop;
import sparrow.deploy.Schedule;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Transport;
import sparrow.deploy.Turn;

/** Measures what the simulator itself takes for a run: the laptop's time and memory, not the nodes' joules. */
public final class SimulatorBench {
    /**
     * What was measured.
     *
     * @param steps the rounds of all nodes together
     * @param cpuSeconds of the whole process during the solves, with the JIT compiler and the collector
     * @param heapBytes what the nodes and the simulator hold after the solves, without the problem and the network
     */
    public record Figures(
            int nodes,
            int solves,
            double spanSeconds,
            long steps,
            long frames,
            double setUpSeconds,
            double seconds,
            double cpuSeconds,
            long heapBytes) {
        public double microsPerStep() {
            return 1e6 * cpuSeconds / steps;
        }

        public double framesPerSecond() {
            return frames / seconds;
        }

        public long bytesPerNode() {
            return heapBytes / nodes;
        }
    }

    private SimulatorBench() {}

    /** Counts what the solves did, and drops their outcomes, so that those do not weigh as the nodes' memory. */
    private static final class Counts implements RunLoop.Listener {
        int nodes;
        int solves;
        long endNanos;
        long steps;
        long frames;

        @Override
        public void solved(Turn turn, SolveOutcome outcome) {
            nodes = outcome.nodes().size();
            solves++;
            endNanos = outcome.span().endNanos();
            for (NodeReport node : outcome.nodes()) {
                steps += node.rounds();
                frames += node.usage().frames();
            }
        }
    }

    /** The first solve of {@link #measure}, for the JIT compiler, without the collections that weigh the heap. */
    public static void warmUp(Supplier<Transport> newNodes) {
        try (Transport nodes = newNodes.get()) {
            nodes.solve(0, Progress.SILENT);
        }
    }

    /** Sets up new nodes, and has them make the solves of that schedule. */
    public static Figures measure(Supplier<Transport> newNodes, Function<Transport, Schedule> schedule) {
        var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long emptyBytes = liveBytes();
        long beganNanos = System.nanoTime();
        try (Transport nodes = newNodes.get()) {
            long setUpNanos = System.nanoTime();
            long startCpuNanos = system.getProcessCpuTime();
            var counts = new Counts();
            RunLoop.run(schedule.apply(nodes), nodes, counts);
            return new Figures(
                    counts.nodes,
                    counts.solves,
                    counts.endNanos / 1e9,
                    counts.steps,
                    counts.frames,
                    (setUpNanos - beganNanos) / 1e9,
                    (System.nanoTime() - setUpNanos) / 1e9,
                    (system.getProcessCpuTime() - startCpuNanos) / 1e9,
                    liveBytes() - emptyBytes);
        }
    }

    private static long liveBytes() {
        var memory = ManagementFactory.getMemoryMXBean();
        // The serial collector leaves some garbage in place, except in every fourth full collection.
        long least = Long.MAX_VALUE;
        for (int collection = 0; collection < 4; collection++) {
            memory.gc();
            least = Math.min(least, memory.getHeapMemoryUsage().getUsed());
        }
        return least;
    }
}
