package sparrow.instance;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.central.Operator;
import sparrow.failure.BadInputException;
import sparrow.input.TableHints;
import sparrow.input.table.Attribute;
import sparrow.input.table.Column;
import sparrow.input.table.Line;
import sparrow.input.table.RecordFile;
import sparrow.instance.Instance.Form;
import sparrow.numeric.Vectors;
import sparrow.problem.Draws;
import sparrow.problem.Generators;
import sparrow.problem.Recipe;

/** Signals with few DCT coefficients, known at some of the times 0 to n − 1. */
public final class SampledSignal {
    private static final List<Attribute> COLUMNS = List.of(
            Attribute.number("time", "t", "index", "sample"), Attribute.number("value", "y", "reading", "signal"));

    /** The transform's tables and work space, the truth and the whole signal, for each of the n times. */
    private static final double BYTES_PER_TIME = 24.0 * Double.BYTES;

    private SampledSignal() {}

    /** Reads a table of times and values. Without a length, the signal ends at the last sampled time. */
    public static Instance read(
            Path file,
            @Nullable Integer length,
            TableHints hints,
            Consumer<String> notes,
            Instance.Admission admission) {
        RecordFile table = RecordFile.read(file, COLUMNS, hints, notes);
        Column value = table.column(1);
        List<Line> rows =
                table.lines().stream().filter(row -> !value.isGap(row)).toList();
        if (rows.isEmpty()) {
            throw new BadInputException(file + ": no time has a value");
        }
        int[] times = rows.stream()
                .mapToInt(row -> time(table.column(0), row, length))
                .toArray();
        long n = length != null ? length : IntStream.of(times).max().orElseThrow() + 1L;
        admission.check(Form.SIGNAL, times.length, n, BYTES_PER_TIME * n);
        double[] values = rows.stream().mapToDouble(value::number).toArray();
        return new Instance(Form.SIGNAL, Operator.sampledDct((int) n, times), values, 0, null, null);
    }

    private static int time(Column times, Line row, @Nullable Integer length) {
        double time = times.number(row);
        if (time < 0 || time != Math.rint(time)) {
            throw times.error(row, "a time counts samples from 0, so it cannot be " + time + "; multiply by the rate");
        }
        if (length != null && time >= length) {
            throw times.error(
                    row, "time " + (long) time + " is past the end, for --length " + length + " counts from 0");
        }
        return times.integer(row);
    }

    /** {@code dct:MxN:K}: M of the N times, and K standard normal coefficients as the truth. */
    static Instance generate(Recipe recipe, Draws draws, Instance.Admission admission) {
        recipe.takes("snr");
        Recipe.Dimensions dimensions = recipe.dimensions();
        double snr = recipe.snr(Double.POSITIVE_INFINITY);
        if (dimensions.rows() > dimensions.columns()) {
            throw recipe.error(
                    "a signal of length " + dimensions.columns() + " has no " + dimensions.rows() + " samples");
        }
        admission.check(Form.SIGNAL, dimensions.rows(), dimensions.columns(), BYTES_PER_TIME * dimensions.columns());
        int n = (int) dimensions.columns();
        double[] truth = Generators.spikes(draws, (int) dimensions.nonzeros(), n, draws::normal);
        Operator a = Operator.sampledDct(n, draws.distinct((int) dimensions.rows(), n));
        double[] b = new double[a.rows()];
        a.multiply(truth, b);
        addNoise(b, snr, draws);
        return new Instance(Form.SIGNAL, a, b, 0, null, truth);
    }

    /** Adds white noise whose energy is exactly that many decibels below b's, and returns its RMS. */
    static double addNoise(double[] b, double decibels, Draws draws) {
        double[] noise = Generators.normals(draws, b.length, 1);
        double energy = Vectors.squaredNorm(b) * StrictMath.pow(10, -decibels / 10);
        Vectors.axpy(Math.sqrt(energy / Vectors.squaredNorm(noise)), noise, b);
        return Math.sqrt(energy / b.length);
    }

    /** The signal at every time, from its coefficients. */
    public static double[] whole(double[] coefficients) {
        int n = coefficients.length;
        double[] signal = new double[n];
        Operator.sampledDct(n, IntStream.range(0, n).toArray()).multiply(coefficients, signal);
        return signal;
    }
}
