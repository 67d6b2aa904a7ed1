package sparrow.calibration;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import sparrow.energy.Board;
import sparrow.failure.BadInputException;
import sparrow.profile.Profiles;
import sparrow.result.Csv;
import sparrow.result.Json;
import sparrow.result.OutputFolder;
import sparrow.result.Units;

/** A board profile fitted to what power meters counted, and how well it fits. */
public final class Calibration {
    /** The fitted profile's file. */
    public static final String PROFILE = "board.properties";

    /** Every file that it writes. */
    public static final List<String> NAMES = List.of(PROFILE, "fit.csv", "calibration.json");

    private static final int FORMAT = 1;

    private final String baseName;
    private final PowerFit base;
    private final List<Observation> points;
    private final PowerFit fit;
    private final Misfit before;
    private final Misfit after;

    /** Relative differences between model and meter, over the nodes. */
    private record Misfit(double rms, double worst) {}

    private Calibration(String baseName, List<Observation> points) {
        this.baseName = baseName;
        this.points = points;
        Board board = Profiles.board(baseName);
        base = new PowerFit(board.idleWatts(), Double.NaN, board.computeWatts(), Double.NaN, false);
        fit = PowerFit.of(points, base.computeWatts());
        if (!(fit.idleWatts() > 0)) {
            throw new BadInputException("the meters counted less than the radio and the computing alone should take;"
                    + " check shunt-ohms, and that the radio's profile is the one that the boards have");
        }
        before = misfit(base);
        // One measurement is always met exactly, which says nothing of the fit.
        after = points.size() == 1 ? new Misfit(Double.NaN, Double.NaN) : misfit(fit);
    }

    /**
     * Fits the profile that those runs were made with.
     *
     * @param folders results of {@code gateway}
     * @param ids the nodes to use, or none for every metered one
     */
    public static Calibration of(List<Path> folders, Collection<String> ids, Consumer<String> warnings) {
        List<MeteredRun> runs = folders.stream()
                .distinct()
                .map(folder -> MeteredRun.read(folder, warnings))
                .toList();
        List<String> boards = runs.stream().map(MeteredRun::board).distinct().toList();
        if (boards.size() > 1) {
            throw new BadInputException(
                    "the runs had different boards, " + String.join(" and ", boards) + "; calibrate one at a time");
        }
        List<Observation> points = runs.stream()
                .flatMap(run -> run.observations().stream())
                .filter(point -> ids.isEmpty() || ids.contains(point.id()))
                .toList();
        for (String id : ids) {
            if (points.stream().noneMatch(point -> point.id().equals(id))) {
                throw new BadInputException("node " + id + " has no measured joules in these runs");
            }
        }
        if (points.isEmpty()) {
            throw new BadInputException(folders.get(0) + ": no node has measured joules; give a board meter ="
                    + " \"ina219\" or \"ina226\" under [node.ID], and see the column 'fault' of nodes.csv");
        }
        return new Calibration(boards.get(0), points);
    }

    /** The files by name. */
    public Map<String, OutputFolder.Content> files() {
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        files.put(PROFILE, out -> out.write(profile()));
        files.put("fit.csv", Csv.table(points, this::columns));
        files.put("calibration.json", out -> out.write(json()));
        return files;
    }

    public String json() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("format", FORMAT);
        fields.put("board", baseName);
        fields.put("points", points.size());
        fields.put("idle_w", fit.idleWatts());
        fields.put("idle_w_error", fit.idleError());
        fields.put("compute_w", fit.computeWatts());
        fields.put("compute_w_error", fit.computeError());
        fields.put("compute_w_fitted", fit.computeFitted());
        fields.put("rms_error", after.rms());
        fields.put("worst_error", after.worst());
        fields.put("rms_error_before", before.rms());
        fields.put("worst_error_before", before.worst());
        return Json.of(fields);
    }

    /** A few lines for a person. */
    public String summary() {
        String compute = fit.computeFitted()
                ? watts(fit.computeWatts(), fit.computeError()) + ", was " + watts(base.computeWatts(), Double.NaN)
                : watts(base.computeWatts(), Double.NaN) + ", kept: the nodes' loads are too alike to tell it from"
                        + " idling; add runs with a much larger problem";
        return "Fitted " + baseName + " to " + measurements() + ".\n\n"
                + "  idle_w      " + watts(fit.idleWatts(), fit.idleError()) + ", was "
                + watts(base.idleWatts(), Double.NaN) + "\n"
                + "  compute_w   " + compute + "\n"
                + "  before      " + describe(before) + "\n"
                + "  after       " + describe(after) + "\n";
    }

    /** The old profile with each fitted constant, and the source above it, replaced. */
    private String profile() {
        String source = "# Fitted by 'sparrow calibrate' to " + measurements() + ": " + describe(after) + ".\n";
        String text = replace(Profiles.boardText(baseName), "idle_w", fit.idleWatts(), source);
        return fit.computeFitted() ? replace(text, "compute_w", fit.computeWatts(), source) : text;
    }

    private static String replace(String profile, String key, double value, String source) {
        String line = source + String.format(Locale.ROOT, "%s = %.5g", key, value);
        return profile.replaceAll("(?m)(^#.*\\R)*^\\h*" + key + "\\b.*", Matcher.quoteReplacement(line));
    }

    private Map<String, @Nullable Object> columns(Observation point) {
        Map<String, @Nullable Object> columns = new LinkedHashMap<>();
        columns.put("run", point.run());
        columns.put("id", point.id());
        columns.put("seconds", point.seconds());
        columns.put("cpu_s", point.computeSeconds());
        columns.put("measured_j", point.measuredJoules());
        columns.put("before_j", base.joules(point));
        columns.put("fitted_j", fit.joules(point));
        return columns;
    }

    private Misfit misfit(PowerFit model) {
        var errors = new SummaryStatistics();
        points.forEach(point -> errors.addValue(Math.abs(model.joules(point) / point.measuredJoules() - 1)));
        return new Misfit(errors.getQuadraticMean(), errors.getMax());
    }

    private String measurements() {
        return Units.count(points.size(), "measurement");
    }

    private static String describe(Misfit misfit) {
        return Double.isNaN(misfit.rms())
                ? "it takes a second one to judge the fit"
                : String.format(
                        Locale.ROOT,
                        "the model is %.1f%% from the meters (rms), %.1f%% at worst",
                        100 * misfit.rms(),
                        100 * misfit.worst());
    }

    private static String watts(double value, double error) {
        return String.format(Locale.ROOT, "%.3f", value)
                + (Double.isNaN(error) ? "" : String.format(Locale.ROOT, " +/- %.3f", error)) + " W";
    }
}
