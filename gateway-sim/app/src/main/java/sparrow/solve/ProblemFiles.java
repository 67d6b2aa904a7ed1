package sparrow.solve;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import sparrow.central.Operator;
import sparrow.instance.Instance;
import sparrow.problem.Recipe;
import sparrow.result.Csv;
import sparrow.result.OutputFolder.Content;
import sparrow.result.Png;
import sparrow.scenario.Scenario;

/** A generated problem as files, with a scenario that solves it. */
public final class ProblemFiles {
    public static final String SCENARIO = "scenario.toml";

    private static final String MATRIX = "A.csv";
    private static final String MEASUREMENTS = "b.csv";
    private static final String TRUTH = "x-true.csv";
    private static final String IMAGE = "x-true.png";
    public static final List<String> NAMES = List.of(SCENARIO, MATRIX, MEASUREMENTS, TRUTH, IMAGE);

    private static final long MOST_ENTRIES_WRITTEN = 1 << 22;
    private static final int MOST_UNKNOWNS_WRITTEN = 1 << 18;

    private ProblemFiles() {}

    /** A small problem is written out, for any program to read. A large one, or an image, stays a recipe. */
    public static Map<String, Content> of(Instance instance, Recipe recipe, long seed) {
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
        String keys = "generate = \"" + recipe + "\"\nseed = " + seed + "\n";
        if (writtenOut) {
            files.put(MATRIX, entries(a));
            files.put(MEASUREMENTS, Csv.vector(instance.b()));
            keys = "matrix = \"%s\"\nmeasurements = \"%s\"\ntruth = \"%s\"\nbeta = %s\n"
                    .formatted(MATRIX, MEASUREMENTS, TRUTH, instance.beta());
        }
        String scenario = "# Made by: sparrow generate " + recipe + " --seed " + seed + "\nformat = " + Scenario.FORMAT
                + "\n" + keys;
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
