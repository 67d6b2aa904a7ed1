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
import sparrow.calibration.MeteredRun.Observation;
import sparrow.energy.Board;
import sparrow.failure.BadInputException;
import sparrow.profile.Profiles;
import sparrow.result.Csv;
import sparrow.result.Fields;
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
    private final List<Observation> points;
    private final PowerFit before;
    private final PowerFit after;
    private final SummaryStatistics misfitBefore;
    private final SummaryStatistics misfitAfter;

    private Calibration(String baseName, List<Observation> points) {
        this.baseName = baseName;
        this.points = points;
        Board board = Profiles.board(baseName);
        before = new PowerFit(board.idleWatts(), Double.NaN, board.computeWatts(), Double.NaN);
        after = PowerFit.of(points, board.computeWatts());
        if (!(after.idleWatts() > 0)) {
            throw new BadInputException("the meters counted less than the radio and the computing alone should take;"
                    + " check shunt-ohms, and that the radio's profile is the one that the boards have");
        }
        misfitBefore = misfit(before, points);
        // One measurement is always met exactly, which says nothing of the fit.
        misfitAfter = misfit(after, points.size() == 1 ? List.of() : points);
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
        return Json.of(new Fields()
                .and("format", FORMAT)
                .and("board", baseName)
                .and("points", points.size())
                .and("idle_w", after.idleWatts())
                .and("idle_w_error", after.idleError())
                .and("compute_w", after.computeWatts())
                .and("compute_w_error", after.computeError())
                .and("compute_w_fitted", after.computeFitted())
                .and("rms_error", misfitAfter.getQuadraticMean())
                .and("worst_error", misfitAfter.getMax())
                .and("rms_error_before", misfitBefore.getQuadraticMean())
                .and("worst_error_before", misfitBefore.getMax()));
    }

    /** A few lines for a person. */
    public String summary() {
        String compute = after.computeFitted()
                ? "was " + watts(before.computeWatts(), Double.NaN)
                : "kept: the nodes' loads are too alike to tell it from idling; add runs with a much larger problem";
        return "Fitted " + baseName + " to " + Units.count(points.size(), "measurement") + ".\n\n"
                + "  idle_w      " + watts(after.idleWatts(), after.idleError()) + ", was "
                + watts(before.idleWatts(), Double.NaN) + "\n"
                + "  compute_w   " + watts(after.computeWatts(), after.computeError()) + ", " + compute + "\n"
                + "  before      " + describe(misfitBefore) + "\n"
                + "  after       " + describe(misfitAfter) + "\n";
    }

    /** The old profile with each fitted constant, and the source above it, replaced. */
    private String profile() {
        String text = replace(Profiles.boardText(baseName), "idle_w", after.idleWatts());
        return after.computeFitted() ? replace(text, "compute_w", after.computeWatts()) : text;
    }

    private String replace(String profile, String key, double value) {
        String lines = "# Fitted by 'sparrow calibrate' to " + Units.count(points.size(), "measurement") + ": "
                + describe(misfitAfter) + String.format(Locale.ROOT, ".\n%s = %.5g", key, value);
        return profile.replaceAll("(?m)(^#.*\\R)*^\\h*" + key + "\\b.*", Matcher.quoteReplacement(lines));
    }

    private Fields columns(Observation point) {
        return new Fields()
                .and("run", point.run())
                .and("id", point.id())
                .and("seconds", point.seconds())
                .and("cpu_s", point.computeSeconds())
                .and("measured_j", point.measuredJoules())
                .and("before_j", before.joules(point))
                .and("fitted_j", after.joules(point));
    }

    /** Relative differences between model and meter. */
    private static SummaryStatistics misfit(PowerFit model, List<Observation> points) {
        var errors = new SummaryStatistics();
        points.forEach(point -> errors.addValue(Math.abs(model.joules(point) / point.measuredJoules() - 1)));
        return errors;
    }

    private static String describe(SummaryStatistics misfit) {
        return misfit.getN() == 0
                ? "it takes a second one to judge the fit"
                : String.format(
                        Locale.ROOT,
                        "the model is %.1f%% from the meters (rms), %.1f%% at worst",
                        100 * misfit.getQuadraticMean(),
                        100 * misfit.getMax());
    }

    private static String watts(double value, double error) {
        return String.format(Locale.ROOT, "%.3f", value)
                + (Double.isNaN(error) ? "" : String.format(Locale.ROOT, " +/- %.3f", error)) + " W";
    }
}
