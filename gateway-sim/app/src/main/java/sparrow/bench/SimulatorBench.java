package sparrow.bench;

import static sparrow.result.Units.count;
import static sparrow.result.Units.duration;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.Schedule;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Transport;
import sparrow.deploy.Turn;
import sparrow.failure.BadInputException;

/** Measures what the simulator itself takes for a run: the laptop's time and memory, not the nodes' joules. */
public final class SimulatorBench {
    private int nodes;
    private int solves;
    private double spanSeconds;

    /** The rounds of all nodes together. */
    private long steps;

    private long frames;

    private SimulatorBench() {}

    /** Counts what the solves did, and drops their outcomes, so that those do not weigh as the nodes' memory. */
    private void add(SolveOutcome outcome) {
        nodes = outcome.nodes().size();
        solves++;
        spanSeconds = outcome.span().endNanos() / 1e9;
        for (NodeReport node : outcome.nodes()) {
            steps += node.rounds();
            frames += node.usage().frames();
        }
    }

    /** The first solve of {@link #measure}, for the JIT compiler, without the collections that weigh the heap. */
    public static void warmUp(Supplier<Transport> newNodes) {
        try (Transport nodes = newNodes.get()) {
            nodes.solve(0, Progress.SILENT);
        }
    }

    /**
     * Sets up new nodes, and has them make the solves of that schedule. The CPU time is the whole process's, with the
     * JIT compiler and the collector. The heap is what the nodes and the simulator hold after the solves.
     */
    public static Measured measure(Supplier<Transport> newNodes, Function<Transport, Schedule> schedule) {
        var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long emptyBytes = liveBytes();
        long beganNanos = System.nanoTime();
        try (Transport nodes = newNodes.get()) {
            long setUpNanos = System.nanoTime();
            long startCpuNanos = system.getProcessCpuTime();
            var counts = new SimulatorBench();
            Schedule turns = schedule.apply(nodes);
            for (Optional<Turn> due = turns.next(); due.isPresent(); due = turns.next()) {
                counts.add(nodes.solve(due.get().time(), Progress.SILENT));
            }
            double seconds = (System.nanoTime() - setUpNanos) / 1e9;
            double cpuSeconds = (system.getProcessCpuTime() - startCpuNanos) / 1e9;
            return counts.report((setUpNanos - beganNanos) / 1e9, seconds, cpuSeconds, liveBytes() - emptyBytes);
        }
    }

    private Measured report(double setUpSeconds, double seconds, double cpuSeconds, long heapBytes) {
        if (steps == 0) {
            throw new BadInputException("the solve ended before its first round, so there is no step to time");
        }
        double microsPerStep = 1e6 * cpuSeconds / steps;
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", 1);
        fields.put("nodes", nodes);
        fields.put("steps", steps);
        fields.put("frames", frames);
        fields.put("set_up_s", setUpSeconds);
        fields.put("solve_s", seconds);
        fields.put("us_per_step", microsPerStep);
        fields.put("frames_per_s", frames / seconds);
        fields.put("bytes_per_node", heapBytes / nodes);
        fields.put("solves", solves);
        fields.put("span_s", spanSeconds);
        fields.put("cpu_s", cpuSeconds);
        String rates = String.format(
                Locale.ROOT,
                "%,.1f µs of CPU a node step, %,.0f frames a second, %,d bytes a node\n",
                microsPerStep,
                frames / seconds,
                heapBytes / nodes);
        String times = String.format(
                Locale.ROOT,
                "%,d nodes took %.2f s to set up, and %.2f s for %,d steps\n",
                nodes,
                setUpSeconds,
                seconds,
                steps);
        String span = count(solves, "solve") + " over " + duration(spanSeconds);
        return new Measured(
                fields, rates + times + span + String.format(Locale.ROOT, " took %.2f s of CPU\n", cpuSeconds));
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
