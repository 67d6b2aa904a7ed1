package sparrow.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import sparrow.central.Operator;
import sparrow.instance.Instance;
import sparrow.instance.Recipes;
import sparrow.problem.Recipe;
import sparrow.result.Csv;
import sparrow.result.Fields;
import sparrow.result.Json;
import sparrow.result.OutputFolder;
import sparrow.result.OutputFolder.Content;
import sparrow.result.Png;
import sparrow.run.ExitCode;
import sparrow.run.Heap;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;

/** {@code sparrow generate}. */
final class GenerateCommand extends TerminalCommand {
    static final String SCENARIO = "scenario.toml";

    private static final String MATRIX = "A.csv";
    private static final String MEASUREMENTS = "b.csv";
    private static final String TRUTH = "x-true.csv";
    private static final String IMAGE = "x-true.png";
    private static final long MOST_ENTRIES_WRITTEN = 1 << 22;
    private static final int MOST_UNKNOWNS_WRITTEN = 1 << 18;

    private final Option<String> recipe = text("KIND", "The recipe.");
    private final Option<Long> seed = seed("Chooses the problem.");
    private final OutputOptions output = include("Output", new OutputOptions(this));

    GenerateCommand() {
        super(
                "generate",
                "Write a problem and its known answer.",
                "KIND is a recipe for M rows, N unknowns and K nonzeros. Settings follow it, as in "
                        + "givens:2000x1000:10:cond=1e8.%n" + "  gaussian:MxN:K  Entries N(0, 1/M)%n"
                        + "  dct:MxN:K       M samples of a signal with K DCT coefficients%n"
                        + "                    snr (no noise)%n"
                        + "  givens:MxN:K    Chosen singular values, and a planted optimum%n"
                        + "                    cond of A'A (1e4), smallest singular value (0.1),%n"
                        + "                    spacing (log, or linear), stages of rotations (2),%n"
                        + "                    low (high/100) and high (10) nonzero, beta (1)%n"
                        + "  phantom:SIDE    The Shepp-Logan image, for total variation%n"
                        + "                    fraction measured (0.25), snr in dB (15)");
    }

    @Override
    int run(Terminal terminal) {
        Recipe parsed = new Recipe(recipe.get());
        OutputFolder folder = output.claim(List.of(SCENARIO, MATRIX, MEASUREMENTS, TRUTH, IMAGE));
        Instance instance = Recipes.make(
                parsed, seed.get(), (form, rows, columns, bytes) -> Heap.require(rows, columns, bytes, ""));
        Map<String, Content> files = files(instance);
        Path written = folder.write(files);

        int rows = instance.a().rows();
        int unknowns = instance.a().columns();
        Fields fields = new Fields()
                .and("format", 1)
                .and("rows", rows)
                .and("unknowns", unknowns)
                .and("beta", instance.beta())
                .and("folder", written)
                .and("files", List.copyOf(files.keySet()));
        String summary = "Wrote a " + rows + " x " + unknowns + " problem: " + String.join(", ", files.keySet())
                + "\nSolve it with: sparrow solve " + written.resolve(SCENARIO) + "\n";
        print(output.json.is(true) ? Json.of(fields) : summary);
        return ExitCode.SOLVED;
    }

    /** A small problem is written out, for any program to read. A large one, or an image, stays a recipe. */
    private Map<String, Content> files(Instance instance) {
        Operator a = instance.a();
        double[] truth = Objects.requireNonNull(instance.truth());
        boolean image = instance.form() == Instance.Form.IMAGE;
        boolean writtenOut = !image && (long) a.rows() * a.columns() <= MOST_ENTRIES_WRITTEN;
        Map<String, Content> files = new TreeMap<>();
        if (writtenOut || a.columns() <= MOST_UNKNOWNS_WRITTEN) {
            files.put(TRUTH, Csv.vector(truth));
        }
        if (image) {
            files.put(IMAGE, new Png(truth, instance.side()));
        }
        String keys = "generate = \"" + recipe.get() + "\"\nseed = " + seed.get() + "\n";
        if (writtenOut) {
            files.put(MATRIX, entries(a));
            files.put(MEASUREMENTS, Csv.vector(instance.b()));
            keys = "matrix = \"%s\"\nmeasurements = \"%s\"\ntruth = \"%s\"\nbeta = %s\n"
                    .formatted(MATRIX, MEASUREMENTS, TRUTH, instance.beta());
        }
        String scenario = "# Made by: sparrow generate " + recipe.get() + " --seed " + seed.get() + "\nformat = "
                + Scenario.FORMAT + "\n" + keys;
        files.put(SCENARIO, out -> out.write(scenario));
        return files;
    }

    private static Content entries(Operator a) {
        return out -> {
            for (double[] row : Instance.rowsOf(a)) {
                for (int j = 0; j < row.length; j++) {
                    out.write(row[j] == 0 ? "0" : Double.toString(row[j]));
                    out.write(j + 1 < row.length ? ',' : '\n');
                }
            }
        };
    }
}
