package sparrow.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import sparrow.api.LocalSolver;
import sparrow.api.Objective;
import sparrow.input.ErrorMessages;
import sparrow.numeric.Vectors;
import sparrow.solver.SolverKind;

/** Times cold solves of min ‖x‖₁ + vᵀx + ‖x‖² subject to aᵀx = b, with a, v and b standard normal. */
public final class SolverBench {
    /** The JIT needs many calls, which a larger problem would make slow. */
    private static final int LARGEST_WARM_UP = 10_000;

    private static final int WARM_UP_SOLVES_PER_PROBLEM = 20;

    private final SolverKind kind;
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    public SolverBench(SolverKind kind) {
        this.kind = kind;
    }

    /** Gives the JIT time to compile the solver, on problems of its own. */
    public void warmUp(int n, Duration time) {
        Random random = new Random(0);
        long start = System.nanoTime();
        do {
            Trial trial = new Trial(random, Math.min(n, LARGEST_WARM_UP));
            for (int solve = 0; solve < WARM_UP_SOLVES_PER_PROBLEM; solve++) {
                trial.run();
            }
        } while (System.nanoTime() - start < time.toNanos());
    }

    /** Solves that many different problems, each once and with a new solver. Times and steps are medians. */
    public Measured measure(int n, int solves, long seed) {
        Random random = new Random(seed);
        long[] nanos = new long[solves];
        long[] steps = new long[solves];
        long allocatedBytes = 0;
        double worstError = 0;
        for (int solve = 0; solve < solves; solve++) {
            Trial trial = new Trial(random, n);
            trial.run();
            nanos[solve] = trial.nanos;
            steps[solve] = trial.solver.newtonSteps();
            allocatedBytes += trial.allocatedBytes;
            worstError = Math.max(worstError, trial.error());
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", 1);
        fields.put("solver", ErrorMessages.label(kind));
        fields.put("n", n);
        fields.put("solves", solves);
        fields.put("ms_per_solve", median(nanos) / 1e6);
        fields.put("newton_steps", median(steps));
        fields.put("allocated_bytes", allocatedBytes);
        fields.put("worst_error", worstError);
        String text = String.format(
                Locale.ROOT,
                "%s, n = %d: %.3g ms a solve, %d Newton steps, %d bytes allocated, worst error %.1e\n",
                ErrorMessages.label(kind),
                n,
                median(nanos) / 1e6,
                median(steps),
                allocatedBytes,
                worstError);
        return new Measured(fields, text);
    }

    private static long median(long[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    /** One problem with its solver. */
    private final class Trial {
        private final double[] a;
        private final double[] v;
        private final double[] b;
        private final double[] x;
        private final double[] scratch;
        private final LocalSolver solver;
        private long nanos;
        private long allocatedBytes;

        Trial(Random random, int n) {
            a = gaussian(random, n);
            v = gaussian(random, n);
            b = gaussian(random, 1);
            x = new double[n];
            scratch = new double[n];
            double[] weights = new double[n];
            Arrays.fill(weights, 1);
            solver = kind.create(new double[][] {a}, new Objective(weights, 0, false));
        }

        private static double[] gaussian(Random random, int n) {
            double[] values = new double[n];
            Arrays.setAll(values, i -> random.nextGaussian());
            return values;
        }

        void run() {
            long bytesBefore = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            solver.reset();
            solver.setReadings(b);
            solver.solve(v, 1, 0, x);
            nanos = System.nanoTime() - start;
            allocatedBytes = threads.getCurrentThreadAllocatedBytes() - bytesBefore;
        }

        /** The largest difference of any entry from the minimiser found by bisection. */
        double error() {
            double low = -1e12;
            double high = 1e12;
            for (int halving = 0; halving < 100; halving++) {
                double middle = (low + high) / 2;
                if (Vectors.dot(a, minimiser(middle)) > b[0]) {
                    high = middle;
                } else {
                    low = middle;
                }
            }
            double[] difference = minimiser(low);
            Vectors.axpy(-1, x, difference);
            return Vectors.maxAbs(difference);
        }

        private double[] minimiser(double multiplier) {
            Arrays.setAll(scratch, i -> Vectors.soft(multiplier * a[i] - v[i], 1) / 2);
            return scratch;
        }
    }
}
