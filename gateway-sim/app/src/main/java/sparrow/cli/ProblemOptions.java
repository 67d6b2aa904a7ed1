package sparrow.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.failure.BadInputException;
import sparrow.input.TableHints;
import sparrow.input.array.ArrayReader;
import sparrow.input.array.SparseSink;
import sparrow.input.field.ColumnChoice;
import sparrow.problem.Box;
import sparrow.problem.FieldPlan;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.tuning.BetaChoice;

/** The options that say what to solve. An option whose label is FILE takes a path. */
final class ProblemOptions {
    private static final int DEFAULT_MODES = 16;

    @Option(
            names = "--matrix",
            paramLabel = "FILE",
            description = "The matrix A: delimited text, .mtx, .npy or file.mat:variable.")
    private @Nullable String matrix;

    @Option(names = "--measurements", paramLabel = "FILE", description = "The vector b, in any of those formats.")
    private @Nullable String measurements;

    @Option(
            names = "--generate",
            paramLabel = "KIND",
            description = "A random problem: gaussian:MxN:K has M rows, N unknowns and K nonzeros;"
                    + " sparco:ID[:SCALE] is shaped like Sparco 3, 7, 11 or 902 (default: "
                    + Generators.EXAMPLE + ").")
    @Nullable
    String generate;

    @Option(
            names = "--field",
            paramLabel = "FILE",
            description = "A table of stations: id,x,y, or columns headed lon and lat.")
    private @Nullable Path field;

    @Option(
            names = "--readings",
            paramLabel = "FILE",
            description = "The stations' readings: a column for each id, or lines of time,station,value.")
    private @Nullable Path readings;

    @Option(
            names = "--at",
            paramLabel = "WHEN",
            description = "What to solve: a data row from 1, rows such as 2-25, a TIME, TIME..TIME, or all.")
    private @Nullable String at;

    @Option(
            names = "--value",
            paramLabel = "COLUMN",
            description = "The readings' column, in a long table or in the stations' own.")
    private @Nullable String value;

    @Option(
            names = "--missing",
            paramLabel = "V",
            description = "What marks a gap, such as -9999, or none. May be repeated (default: the usual markers, where"
                    + " they stand far from the data).")
    List<String> missing = new ArrayList<>();

    @Option(
            names = "--columns",
            paramLabel = "id=A,x=B,y=C",
            description = "The stations' columns where headings leave doubt: id, x, y, lon, lat, name; and the"
                    + " readings': station, time.")
    private @Nullable String columns;

    @Option(
            names = "--modes",
            paramLabel = "K",
            description = "The field's basis has K x K cosines (default: " + DEFAULT_MODES + ").")
    private @Nullable Integer modes;

    @Option(
            names = "--box",
            paramLabel = "W,S,E,N|auto",
            description = "The rectangle that the cosines span (default: auto, the least that holds the stations).")
    @Nullable
    String box;

    @Option(
            names = "--beta",
            paramLabel = "B|auto",
            converter = Beta.class,
            description = "Minimise |Ax-b|^2/2 + B|x|_1; 0 minimises |x|_1 subject to Ax = b, and auto chooses B by"
                    + " cross-validation (default: auto for a field, and otherwise 0).")
    private @Nullable OptionalDouble beta;

    @Option(
            names = "--noise",
            paramLabel = "SIGMA",
            description = "Choose B so that the residual's root mean square is the sensors' noise, SIGMA.")
    @Nullable
    Double noise;

    @Option(names = "--weights", paramLabel = "FILE", description = "A weight for each unknown in |x|_1.")
    @Nullable
    String weights;

    @Option(names = "--nonnegative", description = "Keep every entry of x at 0 or more.")
    boolean nonnegative;

    @Option(names = "--truth", paramLabel = "FILE", description = "The known answer, used only to report the error.")
    @Nullable
    String truth;

    @Option(
            names = "--decimal-mark",
            paramLabel = "point|comma",
            description = "Settles a table in which 1,234 can be read in two ways.")
    private TableHints.DecimalMark decimalMark = TableHints.DecimalMark.AUTO;

    @Option(
            names = "--first-row",
            paramLabel = "labels|data",
            description = "Settles a table whose first row is 0, 1, 2, ...")
    private TableHints.Role firstRow = TableHints.Role.AUTO;

    @Option(
            names = "--first-column",
            paramLabel = "labels|data",
            description = "Settles a table whose first column is 0, 1, 2, ...")
    private TableHints.Role firstColumn = TableHints.Role.AUTO;

    @Mixin
    ScreeningOptions screening = new ScreeningOptions();

    /** The data row, counted from 1, of the first solve of the problem that was loaded. */
    int firstTime = 1;

    /** Reads or generates the problem, telling {@code notes} what was skipped in its files. */
    Problem load(long seed, Consumer<String> notes) {
        checkCombination();
        needs("--field", field, "--readings, or --value for a column of its own", readings == null ? value : readings);
        return loadForSensors(seed, notes);
    }

    /** The same for nodes that may have sensors, whose field needs no table of readings. */
    Problem loadForSensors(long seed, Consumer<String> notes) {
        checkCombination();
        double chosenBeta = beta().orElse(0);
        Problem problem =
                equations(new ArrayReader(hints(), notes), seed, notes).withBeta(chosenBeta);
        problem = problem.with(problem.objective().withNonnegative(nonnegative));
        problem = weights(problem.unknowns(), notes).map(problem::withWeights).orElse(problem);
        return truth(problem.unknowns(), notes).map(problem::withTruth).orElse(problem);
    }

    /** Empty unless a number was given. */
    OptionalDouble beta() {
        return beta == null ? OptionalDouble.empty() : beta;
    }

    /** Whether β is found from the readings: by {@code --beta auto} or {@code --noise}, or by default for a field. */
    boolean choosesBeta() {
        return beta == null ? noise != null || field != null : beta.isEmpty();
    }

    boolean choosesBetaUnasked() {
        return beta == null && noise == null && field != null;
    }

    /** The β that the options ask for, given the sound readings of the problem that they loaded. */
    BetaChoice chooseBeta(Problem loaded, Consumer<String> warnings) {
        if (noise != null) {
            return BetaChoice.forNoise(loaded, noise);
        }
        // With too few readings a run is degraded whatever its β, but sensors have theirs still to come.
        boolean hopeless = beta == null && (readings != null || value != null) && !BetaChoice.canCrossValidate(loaded);
        return choosesBeta() && !hopeless
                ? BetaChoice.crossValidated(loaded, warnings)
                : BetaChoice.given(loaded.beta());
    }

    Optional<double[]> weights(int unknowns, Consumer<String> notes) {
        if (weights == null) {
            return Optional.empty();
        }
        double[] values = new ArrayReader(hints(), notes).vector(weights, unknowns);
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 0) {
                throw new BadInputException(
                        weights + ": weight " + (i + 1) + " is " + values[i] + ", but weights cannot be negative");
            }
        }
        return Optional.of(values);
    }

    Optional<double[]> truth(int unknowns, Consumer<String> notes) {
        return Optional.ofNullable(truth).map(file -> new ArrayReader(hints(), notes).vector(file, unknowns));
    }

    /** If the matrix is a large sparse one, reads it into the sink and returns the measurements. */
    Optional<double[]> sparseEquations(SparseSink sink, Consumer<String> notes) {
        return matrix == null || measurements == null
                ? Optional.empty()
                : new ArrayReader(hints(), notes).sparseEquations(matrix, measurements, sink);
    }

    /** How to read tables that can be read in two ways, the network's included. */
    TableHints hints() {
        return new TableHints(decimalMark, firstRow, firstColumn);
    }

    private Problem equations(ArrayReader arrays, long seed, Consumer<String> notes) {
        if (matrix != null && measurements != null) {
            ArrayReader.Equations equations = arrays.equations(matrix, measurements);
            return Problem.of(equations.rows(), equations.measurements());
        }
        if (field != null) {
            int side = requireNonNullElse(modes, DEFAULT_MODES);
            ColumnChoice chosen = ColumnChoice.parse(columns, value);
            Problem problem = new FieldPlan(field, readings, at, side, chosen, missing, hints()).load(notes);
            firstTime = problem.moment(0).at();
            return box == null || box.equalsIgnoreCase("auto") ? problem : problem.within(Box.parse(box));
        }
        return Generators.generate(requireNonNullElse(generate, Generators.EXAMPLE), seed);
    }

    /** A new list with an option for each way of giving a problem that was used. */
    List<String> sources() {
        List<String> sources = new ArrayList<>();
        if (matrix != null || measurements != null) {
            sources.add(matrix != null ? "--matrix" : "--measurements");
        }
        if (field != null || readings != null) {
            sources.add(field != null ? "--field" : "--readings");
        }
        if (generate != null) {
            sources.add("--generate");
        }
        return sources;
    }

    void checkCombination() {
        List<String> sources = sources();
        if (sources.size() > 1) {
            throw new BadInputException(String.join(" and ", sources) + " do not go together; "
                    + "give --matrix with --measurements, or --field with --readings, or --generate");
        }
        if (noise != null && beta != null) {
            throw new BadInputException("--noise and --beta do not go together; each sets beta");
        }
        if (beta().orElse(0) < 0) {
            throw new BadInputException("--beta " + beta().getAsDouble() + ": must be a finite number, 0 or more");
        }
        if (noise != null && noise <= 0) {
            throw new BadInputException("--noise " + noise + ": must be a finite number above 0");
        }
        needs("--matrix", matrix, "--measurements", measurements);
        needs("--measurements", measurements, "--matrix", matrix);
        needs("--readings", readings, "--field", field);
        needs("--at", at, "--field", field);
        needs("--value", value, "--field", field);
        needs("--missing", missing.isEmpty() ? null : missing, "--field", field);
        needs("--columns", columns, "--field", field);
        needs("--modes", modes, "--field", field);
        needs("--box", box, "--field", field);
    }

    private static void needs(String option, @Nullable Object value, String other, @Nullable Object otherValue) {
        if (value != null && otherValue == null) {
            throw new BadInputException(option + " needs " + other);
        }
    }

    /** The values of {@code --beta}: a number, or none for auto. */
    static final class Beta implements ITypeConverter<OptionalDouble> {
        @Override
        public OptionalDouble convert(String text) {
            return text.equalsIgnoreCase("auto") ? OptionalDouble.empty() : OptionalDouble.of(Parsers.number(text));
        }
    }
}
