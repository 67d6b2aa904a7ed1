package sparrow.deploy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import sparrow.screening.Quality;

/**
 * The readings of one solve, by row, and what became of each.
 *
 * @param values as they were read, also where they were left out; NaN for a gap or a missing node
 * @param measured the rows whose readings come from sensors, where the others are replayed
 * @param lost how many were due but not used: those of dead nodes, failed sensors and screening
 * @param complete false if the answer rests on readings that a node took with it when it died
 */
public record SolvedReadings(double[] values, List<Quality> qualities, BitSet measured, int lost, boolean complete) {
    /** Fewer readings than this span no map. */
    private static final int LEAST_FOR_A_MAP = 3;

    /** From the nodes' reports for one of the problem's times, counted from 0. */
    public static SolvedReadings of(Deployment deployment, int time, SolveOutcome outcome) {
        double[] values = deployment.problem().readings().get(time).clone();
        Quality[] qualities = new Quality[values.length];
        Arrays.setAll(qualities, row -> Double.isNaN(values[row]) ? Quality.GAP : Quality.OK);
        // Each death that the others noticed made the network smaller, so the size tells who was in it to the end.
        int size = outcome.liveNodes().stream()
                .mapToInt(NodeReport::networkSize)
                .max()
                .orElse(0);
        boolean diedAfterwards = outcome.usedRowsOfAMissingNode();
        var measured = new BitSet();
        int took = 0;
        int lost = 0;
        for (int node = 0; node < outcome.nodes().size(); node++) {
            NodeReport report = outcome.nodes().get(node);
            boolean verdictsAreLost = deployment.settings().screening().compares()
                    && report.qualities().size() < deployment.dealtRows()[node].length;
            boolean tookPart = report.alive()
                    || (diedAfterwards
                            && report.networkSize() == size
                            && !report.instruments().readingsAreLost()
                            && !verdictsAreLost);
            took += tookPart ? 1 : 0;
            double[] own = report.instruments().readings();
            int[] rows = deployment.dealtRows()[node];
            for (int k = 0; k < rows.length; k++) {
                int row = rows[k];
                measured.set(row, report.instruments().measured());
                values[row] = !tookPart ? Double.NaN : own != null && k < own.length ? own[k] : values[row];
                qualities[row] = tookPart && k < report.qualities().size()
                        ? report.qualities().get(k)
                        : deployment.settings().screening().check(node, values[row]);
                boolean failed = !tookPart || !report.instruments().fault().isEmpty();
                lost += qualities[row].isScreened() || (qualities[row] == Quality.GAP && failed) ? 1 : 0;
            }
        }
        return new SolvedReadings(values, List.of(qualities), measured, lost, took == size);
    }

    /** Those that entered the solve, with NaN for the others. */
    public double[] used() {
        return IntStream.range(0, values.length)
                .mapToDouble(row -> qualities.get(row) == Quality.OK ? values[row] : Double.NaN)
                .toArray();
    }

    /** Where a row's reading comes from, as results name it. */
    public String source(int row) {
        return measured.get(row) ? "measured" : "replayed";
    }

    public int count(Quality quality) {
        return Collections.frequency(qualities, quality);
    }

    /**
     * Whether too few are left for the answer to mean much. A gap in a table was never due, so gaps count only where
     * they leave next to nothing.
     */
    public boolean areTooFew() {
        int used = count(Quality.OK);
        return used == 0 || lost > used || (used < LEAST_FOR_A_MAP && count(Quality.GAP) > used);
    }

    /** Holds a map's values to the range of the readings that were used. */
    public DoubleUnaryOperator clamp() {
        DoubleSummaryStatistics range =
                Arrays.stream(used()).filter(Double::isFinite).summaryStatistics();
        return value -> Math.max(range.getMin(), Math.min(range.getMax(), value));
    }
}
