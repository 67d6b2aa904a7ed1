package sparrow.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparrow.api.AlgorithmProvider;
import sparrow.compare.Contender;
import sparrow.compare.DesignKeys;
import sparrow.compare.Digest;
import sparrow.compare.Figures;
import sparrow.deploy.Transport;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.gateway.Gateway;
import sparrow.input.ErrorMessages;
import sparrow.options.RunOptions;
import sparrow.report.Exhibit;
import sparrow.result.RunResult;
import sparrow.run.ExitCode;
import sparrow.run.Failure;
import sparrow.run.GatewayRun;
import sparrow.run.Log;
import sparrow.run.Run;
import sparrow.run.RunPlan;
import sparrow.scenario.FileNames;
import sparrow.scenario.Scenario;
import sparrow.scenario.Variation;
import sparrow.scenario.Variation.Setting;

/** The runs of a comparison, by their number: what each one is, and how to make it. */
public final class SweepPlan {
    /** These change no figure, so a comparison may go on with others. */
    private static final List<String> INCIDENTAL = List.of("threads", "password-file");

    /** Beyond the method's options, what may change from one solve of the same boards to the next. */
    private static final Set<String> TRAVELLING = Set.of("beta", "noise", "at", "seed");

    final DesignKeys design;
    private final RunOptions given;
    private final Optional<Gateway.Waits> testbed;
    private final List<List<Setting>> combinations;
    private final List<Scenario> scenarios = new ArrayList<>();
    private final List<AlgorithmProvider> algorithms;
    private final List<String> keys;

    /** A digest of each file that a run reads. */
    final Map<Path, String> inputs = new HashMap<>();

    /**
     * Plans the runs.
     *
     * @param testbed how long to wait for its nodes, or empty for virtual ones
     * @param context whatever else decides a run's figures, such as the program's version
     */
    public SweepPlan(RunOptions given, List<Variation> variations, Optional<Gateway.Waits> testbed, String context) {
        this.given = given;
        this.testbed = testbed;
        // Threads and audits change no run.
        Set<String> method = new HashSet<>(List.of("threads", "audit"));
        method.addAll(given.method.names());
        design = new DesignKeys(method, Set.copyOf(given.energy.names()));
        if (testbed.isPresent()) {
            given.transport.broker.required();
            variations.forEach(variation -> variation.keys().forEach(this::checkTravels));
        }
        combinations = variations.isEmpty() ? usualSet() : Variation.combinations(variations);
        combinations.forEach(settings -> scenarios.add(given.scenario().varied(settings)));

        List<List<AlgorithmProvider>> forms =
                values("algorithm").map(given.algorithms::named).toList();
        algorithms = forms.stream().flatMap(List::stream).distinct().toList();
        boolean allDenoise = values("partition").noneMatch("columns"::equalsIgnoreCase)
                && forms.stream()
                        .allMatch(named -> named.isEmpty() || named.get(0).denoises());
        if (!allDenoise && gives("field") && !gives("beta") && !gives("noise")) {
            // Otherwise the others would choose a field's β, and solve another problem.
            scenarios.replaceAll(scenario -> scenario.with("beta", "0"));
        }
        keys = scenarios.stream()
                .map(one -> Digest.ofText(context + describe(one.without(INCIDENTAL))))
                .toList();
    }

    private void checkTravels(String key) {
        if (!design.isMethod(key) && !TRAVELLING.contains(key)) {
            throw new BadInputException("--testbed cannot vary " + key + ": the boards keep their rows and"
                    + " links, so only the method's options, beta, noise, at and seed can vary");
        }
    }

    /** The papers' dense D-ADMM, the default, the user's own choice, the tree and, except on boards, the collectors. */
    private List<List<Setting>> usualSet() {
        Set<List<Setting>> set = new LinkedHashSet<>();
        for (String codec : List.of("dense", "adaptive", ErrorMessages.label(given.method.codec.get()))) {
            set.add(List.of(new Setting("algorithm", "d-admm", "d-admm"), new Setting("codec", codec, codec)));
        }
        Setting givenCodec =
                new Setting("codec", "", given.scenario().value("codec").orElse(Variation.UNSET));
        Stream<String> inNetwork = Stream.of(given.method.algorithm.get().toLowerCase(Locale.ROOT), "tree");
        Stream.concat(inNetwork, testbed.isPresent() ? Stream.empty() : Contender.BASELINES.stream())
                .filter(name -> !name.equals("d-admm"))
                .forEach(name -> set.add(List.of(new Setting("algorithm", name, name), givenCodec)));
        return List.copyOf(set);
    }

    /** As its own scenario file would, followed by a digest of each file that it reads. */
    private String describe(Scenario scenario) {
        return scenario.toToml("run", given.declared())
                + given.names().stream()
                        .flatMap(key -> scenario.value(key).flatMap(FileNames::existing).stream())
                        .map(file -> inputs.computeIfAbsent(file, Digest::ofFile))
                        .collect(Collectors.joining());
    }

    int size() {
        return scenarios.size();
    }

    /** The same for two runs only if their options, and the files that these name, are the same. */
    String key(int run) {
        return keys.get(run);
    }

    /** Runs on a broker would share its topics, and slow each other's clocks. */
    boolean needsRealTime() {
        return gives("broker") || values("transport").anyMatch(name -> !name.equalsIgnoreCase("sim"));
    }

    /** Whether some run is given that option. */
    public boolean gives(String option) {
        return values(option).findAny().isPresent();
    }

    private Stream<String> values(String option) {
        return scenarios.stream().flatMap(scenario -> scenario.value(option).stream());
    }

    /** In the order of the table's columns. */
    Map<String, String> varied(int run) {
        Map<String, String> varied = new LinkedHashMap<>();
        combinations.get(run).forEach(setting -> varied.put(setting.key(), setting.shown()));
        return varied;
    }

    /** Makes one run. Whatever goes wrong is its outcome, and costs no other. */
    RunOutcome make(int run, int threads, Log log) {
        try {
            Scenario scenario = scenarios.get(run);
            RunOptions options = RunOptions.of(
                    varied(run).containsKey("threads") ? scenario : scenario.with("threads", "" + threads));
            options.algorithms = given.algorithms;
            options.rivals = algorithms;
            Log own = log.forOneOfMany();
            Run.Ended ended = own.holdingWarnings(() -> make(options, own));
            RunResult result =
                    ended.result().orElseThrow(() -> new EnvironmentException("stopped before its first solve"));
            // One seed's curves are enough for the page.
            boolean shown = Objects.equals(varied(run).get("seed"), varied(0).get("seed"));
            return new RunOutcome(Figures.of(result), "", ExitCode.of(ended), shown ? Exhibit.of(result) : null);
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            Failure failure = Failure.of(e);
            return RunOutcome.failed(failure.message(), failure.exitCode());
        }
    }

    private Run.Ended make(RunOptions options, Log log) {
        if (testbed.isPresent()) {
            RunPlan plan = options.planOnBroker(log::warn);
            try (var gateway = new GatewayRun(plan, options.site(plan), testbed.get(), log)) {
                return gateway.once(Optional.empty());
            }
        }
        RunPlan plan = options.plan(log::warn);
        try (Transport nodes = options.open(plan, null, log)) {
            return new Run(plan, Optional.empty(), log).on(nodes);
        }
    }
}
