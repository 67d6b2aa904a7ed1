package sparrow.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.api.Status;
import sparrow.central.L1Problem;
import sparrow.central.Solution;
import sparrow.central.Solver;
import sparrow.input.ErrorMessages;
import sparrow.instance.Instance;
import sparrow.instance.SampledSignal;
import sparrow.numeric.Vectors;
import sparrow.problem.Moment;
import sparrow.problem.Problem;
import sparrow.ranks.Ranks;
import sparrow.ranks.Sliced;
import sparrow.result.OutputFolder.Content;

/** What {@code solve} reports. For a range of times, x and its figures are the last one's, and costs are summed. */
public final class CentralResult {
    /** Every file that may be written. */
    public static final List<String> FILES = List.of("x.csv", "result.json", "solves.csv", "signal.csv", "x.png");

    private static final int FORMAT = 1;

    private final List<Fields> solves = new ArrayList<>();
    private final Fields fields = new Fields().and("format", FORMAT);
    private Status status = Status.CONVERGED;
    private Instance instance;
    private Solution solution;

    /** Solves each problem in turn, or this rank's part of it. If there are several, each has its time. */
    public CentralResult(Stream<Instance> problems, List<Moment> times, Solver solver) {
        Iterator<Instance> instances = problems.iterator();
        do {
            instance = instances.next();
            L1Problem problem = instance.problem();
            long start = System.nanoTime();
            solution = solver.solve(problem);
            Fields figures = figures((System.nanoTime() - start) / 1e9);
            fields.putAll(figures);
            status = status == Status.CONVERGED ? lastStatus() : status;
            Moment when = times.size() > 1 ? times.get(solves.size()) : null;
            solves.add(
                    when == null
                            ? figures
                            : new Fields().and("at", when.at()).and(figures).and("time", when.time()));
        } while (lastStatus() != Status.INTERRUPTED && instances.hasNext());
        fields.and("status", status.label()).and("solve_seconds", sum("solve_seconds"));
        List.of("iterations", "pivots", "products").forEach(count -> fields.put(count, (long) sum(count)));
    }

    private double sum(String name) {
        return solves.stream()
                .mapToDouble(solve -> solve.get(name) instanceof Number part ? part.doubleValue() : 0)
                .sum();
    }

    private Status lastStatus() {
        return switch (solution.status()) {
            case CONVERGED -> Status.CONVERGED;
            case ITERATION_LIMIT -> Status.ROUND_LIMIT;
            case INCONSISTENT -> Status.INCONSISTENT;
            case INTERRUPTED -> Status.INTERRUPTED;
        };
    }

    /** Of the last solve, which took that long without reading or writing. */
    private Fields figures(double seconds) {
        double[] x = x();
        double[] truth = instance.truth();
        Ranks ranks = Sliced.ranksOf(instance.a());
        Fields figures = new Fields()
                .and("status", lastStatus().label())
                .and("method", ErrorMessages.label(solution.method()))
                .and("rows", ranks.total(instance.a().rows()))
                .and("unknowns", ranks.total(x.length))
                .and("beta", instance.beta())
                .and(
                        "nonzeros",
                        ranks.total(Arrays.stream(x).filter(value -> value != 0).count()))
                .and("objective", solution.objective())
                .and("residual", solution.residual())
                .and("error", truth == null ? null : error(x, truth, ranks));
        if (instance.form() == Instance.Form.IMAGE && truth != null) {
            double[] backProjection = new double[x.length];
            instance.a().multiplyTransposed(instance.b(), backProjection);
            figures.and("psnr_db", psnr(x, truth)).and("back_projection_psnr_db", psnr(backProjection, truth));
        } else if (instance.form() == Instance.Form.CLASSIFIER) {
            double[] scores = new double[instance.b().length];
            instance.a().multiply(x, scores);
            Arrays.setAll(scores, i -> instance.b()[i] * scores[i] > 0 ? 1 : 0);
            figures.put("training_accuracy", Arrays.stream(scores).sum() / scores.length);
        }
        return figures.and("iterations", solution.iterations())
                .and("pivots", solution.pivots())
                .and("products", solution.products())
                .and("solve_seconds", seconds);
    }

    private static double error(double[] x, double[] truth, Ranks ranks) {
        if (ranks.count() == 1) {
            return Problem.error(x, truth);
        }
        double length = ranks.norm(truth);
        return ranks.distance(x, truth) / (length > 0 ? length : 1);
    }

    /** The peak is white, which is 1. */
    private static double psnr(double[] image, double[] truth) {
        return -10 * Math.log10(Vectors.squaredDistance(image, truth) / truth.length);
    }

    /** The status of the first solve that did not converge, if there is one. */
    public Status status() {
        return status;
    }

    /** Those of {@code result.json}, to which the caller may add. */
    public Fields fields() {
        return fields;
    }

    /** The last answer, or this rank's slice of it. */
    public double[] x() {
        return solution.x();
    }

    public String json() {
        return Json.of(fields);
    }

    /** The figures that have a value, one a line. */
    public String summary() {
        StringBuilder text = new StringBuilder();
        fields.forEach((name, value) -> {
            if (value != null && !value.equals(Double.NaN) && !name.equals("format") && !name.equals("warnings")) {
                String label = name.replace('_', ' ').replace("psnr db", "PSNR, dB");
                String digits = name.equals("objective") ? "%.10g" : "%.4g";
                Object shown =
                        value instanceof Double real && real != 0 ? String.format(Locale.ROOT, digits, real) : value;
                text.append(String.format(Locale.ROOT, "%-25s %s\n", label, shown));
            }
        });
        return text.toString();
    }

    public Map<String, Content> files() {
        Map<String, Content> files = new LinkedHashMap<>();
        files.put("x.csv", Csv.vector(x()));
        if (solves.size() > 1) {
            files.put("solves.csv", Csv.table(solves, row -> row));
        }
        if (instance.form() == Instance.Form.SIGNAL) {
            double[] signal = SampledSignal.whole(x());
            files.put(
                    "signal.csv",
                    new Csv(
                            "time,value",
                            lines -> IntStream.range(0, signal.length).forEach(time -> lines.add(time, signal[time]))));
        } else if (instance.form() == Instance.Form.IMAGE) {
            files.put("x.png", new Png(x(), instance.side()));
        }
        files.put("result.json", out -> out.write(json()));
        return files;
    }
}
