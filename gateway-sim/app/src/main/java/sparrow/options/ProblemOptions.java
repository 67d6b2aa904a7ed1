package sparrow.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.input.TableHints;
import sparrow.input.TableHints.DecimalMark;
import sparrow.input.TableHints.Role;
import sparrow.input.array.ArrayReader;
import sparrow.input.array.SparseSink;
import sparrow.input.field.ColumnChoice;
import sparrow.problem.Box;
import sparrow.problem.FieldPlan;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.scenario.Values;
import sparrow.tuning.BetaChoice;

/** The options that say what to solve. */
public final class ProblemOptions extends Options {
    private static final int DEFAULT_MODES = 16;

    private final Option<String> matrix =
            text("--matrix=FILE", "The matrix A: delimited text, .mtx, .npy or file.mat:variable.");
    private final Option<String> measurements = text("--measurements=FILE", "The vector b, in any of those formats.");
    public final Option<String> generate = text(
            "--generate=KIND",
            "A random problem: gaussian:MxN:K has M rows, N unknowns and K nonzeros;"
                    + " sparco:ID[:SCALE] is shaped like Sparco 3, 7, 11 or 902 (default: "
                    + Generators.EXAMPLE + ").");
    private final Option<Path> field =
            path("--field=FILE", "A table of stations: id,x,y, or columns headed lon and lat.");
    private final Option<Path> readings =
            path("--readings=FILE", "The stations' readings: a column for each id, or lines of time,station,value.");
    private final Option<String> at =
            text("--at=WHEN", "What to solve: a data row from 1, rows such as 2-25, a TIME, TIME..TIME, or all.");
    private final Option<String> value =
            text("--value=COLUMN", "The readings' column, in a long table or in the stations' own.");
    public final Option<String> missing = text(
            "--missing=V ...",
            "What marks a gap, such as -9999, or none. May be repeated (default: the usual markers, where"
                    + " they stand far from the data).");
    private final Option<String> columns = text(
            "--columns=id=A,x=B,y=C",
            "The stations' columns where headings leave doubt: id, x, y, lon, lat, name; and the"
                    + " readings': station, time.");
    private final Option<Integer> modes =
            whole("--modes=K", "The field's basis has K x K cosines (default: " + DEFAULT_MODES + ").");
    private final Option<String> box = text(
            "--box=W,S,E,N|auto",
            "The rectangle that the cosines span (default: auto, the least that holds the stations).");
    private final Option<OptionalDouble> beta = value(
            "--beta=B|auto",
            Values::numberOrAuto,
            "Minimise |Ax-b|^2/2 + B|x|_1; 0 minimises |x|_1 subject to Ax = b, and auto chooses B by"
                    + " cross-validation (default: auto for a field, and otherwise 0).");
    private final Option<Double> noise =
            number("--noise=SIGMA", "Choose B so that the residual's root mean square is the sensors' noise, SIGMA.");
    public final Option<String> weights = text("--weights=FILE", "A weight for each unknown in |x|_1.");
    public final Option<Boolean> nonnegative = flag("--nonnegative", "Keep every entry of x at 0 or more.");
    public final Option<String> truth = text("--truth=FILE", "The known answer, used only to report the error.");
    private final Option<DecimalMark> decimalMark = choice(
            "--decimal-mark=point|comma",
            DecimalMark.values(),
            "Settles a table in which 1,234 can be read in two ways.");
    private final Option<Role> firstRow =
            choice("--first-row=labels|data", Role.values(), "Settles a table whose first row is 0, 1, 2, ...");
    private final Option<Role> firstColumn =
            choice("--first-column=labels|data", Role.values(), "Settles a table whose first column is 0, 1, 2, ...");
    public final ScreeningOptions screening = include(new ScreeningOptions());

    /** Reads or generates the problem, telling {@code notes} what was skipped in its files. */
    public Problem load(long seed, Consumer<String> notes) {
        checkCombination();
        if (field.isGiven() && !hasReadings()) {
            throw new BadInputException("--field needs --readings, or --value for a column of its own");
        }
        return loadForSensors(seed, notes);
    }

    /** The same for nodes that may have sensors, whose field needs no table of readings. */
    Problem loadForSensors(long seed, Consumer<String> notes) {
        checkCombination();
        Problem problem = equations(seed, notes).withBeta(beta().orElse(0));
        problem = problem.with(problem.objective().withNonnegative(nonnegative.is(true)));
        problem = weights(problem.unknowns(), notes).map(problem::withWeights).orElse(problem);
        return truth(problem.unknowns(), notes).map(problem::withTruth).orElse(problem);
    }

    private boolean hasReadings() {
        return readings.isGiven() || value.isGiven();
    }

    /** Empty unless a number was given. */
    public OptionalDouble beta() {
        return beta.or(OptionalDouble.empty());
    }

    /** Whether β is found from the readings: by {@code --beta auto} or {@code --noise}, or by default for a field. */
    public boolean choosesBeta() {
        return beta.isGiven() ? beta().isEmpty() : noise.isGiven() || field.isGiven();
    }

    public boolean choosesBetaUnasked() {
        return field.isGiven() && !beta.isGiven() && !noise.isGiven();
    }

    /** The β that the options ask for, given the sound readings of the problem that they loaded. */
    public BetaChoice chooseBeta(Problem loaded, Consumer<String> warnings) {
        if (noise.isGiven()) {
            return BetaChoice.forNoise(loaded, noise.get());
        }
        // With too few readings a run is degraded whatever its β, but sensors have theirs still to come.
        boolean hopeless = !beta.isGiven() && hasReadings() && !BetaChoice.canCrossValidate(loaded);
        return choosesBeta() && !hopeless
                ? BetaChoice.crossValidated(loaded, warnings)
                : BetaChoice.given(loaded.beta());
    }

    public Optional<double[]> weights(int unknowns, Consumer<String> notes) {
        if (!weights.isGiven()) {
            return Optional.empty();
        }
        double[] values = new ArrayReader(hints(), notes).vector(weights.get(), unknowns);
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 0) {
                throw new BadInputException(weights.get() + ": weight " + (i + 1) + " is " + values[i]
                        + ", but weights cannot be negative");
            }
        }
        return Optional.of(values);
    }

    public Optional<double[]> truth(int unknowns, Consumer<String> notes) {
        return truth.optional().map(file -> new ArrayReader(hints(), notes).vector(file, unknowns));
    }

    /** If the matrix is a large sparse one, reads it into the sink and returns the measurements. */
    public Optional<double[]> sparseEquations(SparseSink sink, Consumer<String> notes) {
        return matrix.optional()
                .flatMap(file -> new ArrayReader(hints(), notes).sparseEquations(file, measurements.get(), sink));
    }

    /** How to read tables that can be read in two ways, the network's included. */
    public TableHints hints() {
        return new TableHints(decimalMark.or(DecimalMark.AUTO), firstRow.or(Role.AUTO), firstColumn.or(Role.AUTO));
    }

    private Problem equations(long seed, Consumer<String> notes) {
        if (matrix.isGiven()) {
            var equations = new ArrayReader(hints(), notes).equations(matrix.get(), measurements.get());
            return Problem.of(equations.rows(), equations.measurements());
        }
        if (field.isGiven()) {
            int side = modes.or(DEFAULT_MODES);
            ColumnChoice chosen = ColumnChoice.parse(columns.orNull(), value.orNull());
            var plan = new FieldPlan(field.get(), readings.orNull(), at.orNull(), side, chosen, missing.all(), hints());
            Problem problem = plan.load(notes);
            return box.or("auto").equalsIgnoreCase("auto") ? problem : problem.within(Box.parse(box.get()));
        }
        return Generators.generate(generate.or(Generators.EXAMPLE), seed);
    }

    /** A new list with an option for each way of giving a problem that was used. */
    public List<String> sources() {
        return Stream.of(matrix.isGiven() ? matrix : measurements, field.isGiven() ? field : readings, generate)
                .filter(Option::isGiven)
                .map(Option::toString)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    public void checkCombination() {
        if (sources().size() > 1) {
            throw new BadInputException(String.join(" and ", sources()) + " do not go together; "
                    + "give --matrix with --measurements, or --field with --readings, or --generate");
        }
        if (noise.isGiven() && beta.isGiven()) {
            throw new BadInputException("--noise and --beta do not go together; each sets beta");
        }
        if (beta().orElse(0) < 0) {
            throw new BadInputException("--beta " + beta().getAsDouble() + ": must be a finite number, 0 or more");
        }
        if (noise.or(1.0) <= 0) {
            throw new BadInputException("--noise " + noise.get() + ": must be a finite number above 0");
        }
        matrix.needs(measurements);
        measurements.needs(matrix);
        List.of(readings, at, value, missing, columns, modes, box).forEach(option -> option.needs(field));
    }
}
