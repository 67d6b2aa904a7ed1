package sparrow.sweep;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparrow.api.AlgorithmProvider;
import sparrow.api.Parameter;
import sparrow.compare.Digest;
import sparrow.compare.Figures;
import sparrow.compare.Row;
import sparrow.failure.EnvironmentException;
import sparrow.report.Exhibit;
import sparrow.result.RunResult;
import sparrow.run.ExitCode;
import sparrow.run.Failure;
import sparrow.run.Log;
import sparrow.run.Run;
import sparrow.scenario.Key;
import sparrow.scenario.Scenario;
import sparrow.scenario.Variation.Setting;
import sparrow.setup.Registry;

/** The runs of a comparison, by their number: what each one is, and how to make it. */
public final class SweepPlan {
    /** These change no figure, so a comparison may go on with others. */
    private static final List<String> INCIDENTAL = List.of("threads", "password-file");

    private Scenario base;
    private final List<List<Setting>> combinations;
    private final Set<String> comparedParameters;
    private final Venue venue;
    private final List<String> keys;

    /** A digest of each file that a run reads. */
    private final Map<Path, String> files = new HashMap<>();

    /** Where the runs are made: in this process, or on a testbed. */
    public interface Venue {
        /** Makes one run. {@code comparedParameters} are those of every algorithm in the comparison. */
        Run.Ended run(Scenario scenario, Set<String> comparedParameters, Log log);
    }

    /**
     * Plans the runs.
     *
     * @param options those that describe a run
     * @param context whatever else decides a run's figures, such as the program's version
     */
    public SweepPlan(
            Scenario base,
            List<List<Setting>> combinations,
            Registry algorithms,
            Venue venue,
            List<Key> options,
            String context) {
        this.base = base;
        this.combinations = combinations;
        this.venue = venue;
        comparedParameters = values("algorithm")
                .flatMap(name -> algorithms.named(name).stream())
                .flatMap(algorithm -> algorithm.parameters().stream())
                .map(Parameter::name)
                .collect(Collectors.toSet());
        boolean allDenoise = values("partition").noneMatch("columns"::equalsIgnoreCase)
                && values("algorithm")
                        .flatMap(name -> algorithms.named(name).stream().limit(1))
                        .allMatch(AlgorithmProvider::denoises);
        if (!allDenoise
                && values("field").findAny().isPresent()
                && Stream.concat(values("beta"), values("noise")).findAny().isEmpty()) {
            // Otherwise the others would choose a field's β, and solve another problem.
            this.base = base.with("beta", "0");
        }
        keys = combinations.stream()
                .map(settings -> Digest.ofText(context + describe(settings, options)))
                .toList();
    }

    int size() {
        return combinations.size();
    }

    List<Path> inputs() {
        return List.copyOf(files.keySet());
    }

    /** The same for two runs only if their options, and the files that these name, are the same. */
    String key(int run) {
        return keys.get(run);
    }

    /** Runs on a broker would share its topics, and slow each other's clocks. */
    boolean needsRealTime() {
        return usesGivenBroker() || values("transport").anyMatch(name -> !name.equalsIgnoreCase("sim"));
    }

    public boolean usesGivenBroker() {
        return combinations.stream().anyMatch(settings -> scenario(settings).has("broker"));
    }

    /** Those that the runs give an option. */
    private Stream<String> values(String option) {
        return combinations.stream().flatMap(settings -> scenario(settings).value(option).stream());
    }

    /** Makes one run. Whatever goes wrong is its outcome, and costs no other. */
    RunOutcome make(int run, int threads, Log log) {
        try {
            Scenario usual = scenario(combinations.get(run));
            Scenario scenario = varied(run).containsKey("threads") ? usual : usual.with("threads", "" + threads);
            Log own = log.forOneOfMany();
            Run.Ended ended = own.holdingWarnings(() -> venue.run(scenario, comparedParameters, own));
            RunResult result =
                    ended.result().orElseThrow(() -> new EnvironmentException("stopped before its first solve"));
            return new RunOutcome(
                    Figures.of(result), "", ExitCode.of(ended), hasFirstSeed(run) ? Exhibit.of(result) : null);
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            Failure failure = Failure.of(e);
            return RunOutcome.failed(failure.message(), failure.exitCode());
        }
    }

    Row row(int run, RunOutcome outcome) {
        return new Row(varied(run), outcome.figures(), outcome.message());
    }

    private Map<String, String> varied(int run) {
        Map<String, String> varied = new LinkedHashMap<>();
        combinations.get(run).forEach(setting -> varied.put(setting.key(), setting.shown()));
        return varied;
    }

    /** One seed's curves are enough for the page. */
    private boolean hasFirstSeed(int run) {
        return combinations.get(run).stream()
                .filter(setting -> setting.key().equals("seed"))
                .allMatch(combinations.get(0)::contains);
    }

    private Scenario scenario(List<Setting> settings) {
        Scenario scenario =
                base.makingWayFor(key -> settings.stream().map(Setting::key).anyMatch(key::equals));
        for (Setting setting : settings) {
            scenario = setting.applyTo(scenario);
        }
        return scenario;
    }

    /** As its own scenario file would, followed by a digest of each file that it reads. */
    private String describe(List<Setting> settings, List<Key> options) {
        Scenario scenario = scenario(settings).without(INCIDENTAL);
        return scenario.toToml("run", options)
                + options.stream()
                        .flatMap(option -> scenario.value(option.name()).flatMap(Key::fileNamedBy).stream())
                        .map(file -> files.computeIfAbsent(file, Digest::ofFile))
                        .collect(Collectors.joining());
    }
}
