package sparrow.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.compare.Comparison;
import sparrow.compare.DesignKeys;
import sparrow.compare.Digest;
import sparrow.compare.Row;
import sparrow.compare.TextTable;
import sparrow.failure.BadInputException;
import sparrow.gateway.Gateway;
import sparrow.gateway.Site;
import sparrow.input.ErrorMessages;
import sparrow.run.ExitCode;
import sparrow.run.GatewayRun;
import sparrow.run.Log;
import sparrow.run.Run;
import sparrow.scenario.Key;
import sparrow.scenario.Scenario;
import sparrow.scenario.Variation;
import sparrow.scenario.Variation.Setting;
import sparrow.sweep.RunOutcome;
import sparrow.sweep.Sweep;
import sparrow.sweep.SweepFolder;
import sparrow.sweep.SweepOnRanks;
import sparrow.sweep.SweepPlan;

/** {@code sparrow compare}. */
@Command(
        name = "compare",
        header = "Run every combination of some options, and compare the joules.",
        description = "%nWithout --vary it compares the papers' dense D-ADMM, the default, the tree and both"
                + " collectors. One that was stopped goes on when it is given the same --out.%n")
final class CompareCommand extends NetworkCommand {
    /** Beyond the method's options, what may change from one solve of the same boards to the next. */
    private static final Set<String> TRAVELLING = Set.of("beta", "noise", "at", "seed");

    @Option(
            names = "--" + Variation.KEY,
            paramLabel = "KEY=V1,V2",
            description = "An option below and its values, as in codec=adaptive,dense or seed=1..5. Repeat it for"
                    + " every combination; A+B=A1+B1,A2+B2 varies two in step.")
    List<String> vary = new ArrayList<>();

    @Option(names = "--testbed", description = "Make each run on the boards and hosts on the scenario's broker.")
    boolean testbed;

    @Option(
            names = "--wait",
            paramLabel = "T",
            description = "On a testbed, start without the nodes that have not come by then (default: wait for all).")
    @Nullable
    Duration wait;

    @Option(names = "--cluster", description = "Under mpiexec, deal the runs to the ranks.")
    boolean cluster;

    @Mixin
    OutputOptions output;

    private String scenarioToml = "";

    @Override
    int run(Terminal terminal) {
        if (cluster) {
            return Cluster.run(terminal, command.commandLine().getErr(), this::runOnRanks);
        }
        SweepPlan plan = plan(terminal);
        if (cluster) {
            throw new BadInputException("give --cluster on the command line, not in the scenario");
        }
        int threads = options.transport.threadCount();
        try (SweepFolder folder = new SweepFolder(plan, output.destination(), scenarioToml, terminal)) {
            Signals.interruptThisThread();
            return report(new Sweep(plan, folder, threads, terminal).run(Sweep.Helpers.NONE), folder, terminal);
        }
    }

    private int runOnRanks(Cluster ranks) {
        SweepPlan plan = ranks.together(() -> plan(ranks.terminal));
        int threads = ranks.together(() -> options.transport.threads == null ? 1 : options.transport.threadCount());
        Optional<SweepFolder> claimed = ranks.together(() -> ranks.isFirst()
                ? Optional.of(new SweepFolder(plan, output.destination(), scenarioToml, ranks.terminal))
                : Optional.empty());
        if (claimed.isEmpty()) {
            SweepOnRanks.serve(ranks.mpi, plan, threads);
            ranks.leave();
            return ExitCode.SOLVED;
        }
        try (SweepFolder folder = claimed.get()) {
            Signals.interruptThisThread();
            SweepOnRanks helpers = new SweepOnRanks(ranks.mpi, plan, ranks.terminal);
            boolean whole = new Sweep(plan, folder, threads, ranks.terminal).run(helpers);
            if (whole) {
                helpers.dismiss();
                ranks.leave();
            }
            return report(whole, folder, ranks.terminal);
        }
    }

    private SweepPlan plan(Terminal terminal) {
        boolean variedHere = !vary.isEmpty();
        Scenario scenario = read(terminal);
        // Paths in a scenario's variations start from that file, like its other paths.
        Path base = variedHere || scenarioFile == null ? Path.of("") : scenarioFile.resolveSibling("");
        List<Variation> variations = vary.stream()
                .map(text -> Variation.parse(text, runKeys(), base))
                .toList();
        if (testbed) {
            checkForTestbed(variations);
        }
        scenarioToml = repeating(scenario, variations);

        SweepPlan plan = new SweepPlan(
                scenario,
                vary.isEmpty() ? defaultSet(scenario) : Variation.combinations(variations),
                options.algorithms,
                (one, comparedParameters, log) -> {
                    RunOptions own = RunOptions.of(testbed ? withBoardsRadio(one) : one);
                    own.algorithms = options.algorithms;
                    own.comparedParameters = comparedParameters;
                    return testbed ? onTestbed(own, log) : own.run(log);
                },
                runKeys(),
                context());
        if (cluster && plan.usesGivenBroker()) {
            throw new BadInputException("--cluster and a broker do not go together, since its runs must take turns");
        }
        return plan;
    }

    private void checkForTestbed(List<Variation> variations) {
        options.transport.broker.required();
        DesignKeys design = designKeys();
        for (Variation variation : variations) {
            for (String key : variation.keys()) {
                if (!design.isMethod(key) && !TRAVELLING.contains(key)) {
                    throw new BadInputException("--testbed cannot vary " + key + ": the boards keep their rows and"
                            + " links, so only the method's options, beta, noise, at and seed can vary");
                }
            }
        }
    }

    /** A run fails rather than waits if a node cannot take part. */
    private Run.Ended onTestbed(RunOptions one, Log log) {
        Site site = one.site(log::warn);
        var waits = new Gateway.Waits(Optional.ofNullable(wait), Gateway.Waits.USUAL.forBroker(), false);
        try (var gateway = new GatewayRun(one.plan(site.deployment()), site, waits, log)) {
            return gateway.once(Optional.empty());
        }
    }

    /** What decides a run's figures beside its options. */
    private String context() {
        return name()
                + new Sparrow.Version().getVersion()[0]
                + plugins.stream().map(Digest::ofFile).collect(Collectors.joining());
    }

    private String name() {
        return command.name() + (testbed ? " --testbed" : "");
    }

    private int report(boolean whole, SweepFolder folder, Terminal terminal) {
        if (!whole) {
            terminal.note("stopped; keeping the runs that have ended");
        }
        List<RunOutcome> outcomes = folder.outcomes();
        Comparison comparison = Comparison.of(folder.rows(), designKeys());
        if (comparison.rows().stream().allMatch(row -> row.figures() == null)) {
            Row first = comparison.rows().get(0);
            boolean alike =
                    comparison.rows().stream().allMatch(row -> row.message().equals(first.message()));
            String why =
                    (alike ? "" : "every run failed, and the first, " + first.label() + ", with: ") + first.message();
            int exitCode = outcomes.get(0).exitCode();
            if (exitCode == ExitCode.BAD_INPUT) {
                throw new BadInputException(why);
            }
            terminal.note(why);
            return exitCode;
        }
        Path written = folder.write(comparison);
        print(output.report(comparison::json, () -> TextTable.of(comparison), written));
        int worst = outcomes.stream().mapToInt(RunOutcome::exitCode).max().orElseThrow();
        return worst == ExitCode.BUG ? worst : Math.min(worst, ExitCode.NOT_CONVERGED);
    }

    /** A choice is an option declared with the method's or the hardware's. Threads and audits change no run. */
    private static DesignKeys designKeys() {
        Set<String> method = keysOf(new MethodOptions(), new VariantOptions());
        method.addAll(List.of("threads", "audit"));
        return new DesignKeys(method, keysOf(new EnergyOptions()));
    }

    private static Set<String> keysOf(Object... mixins) {
        return Stream.of(mixins)
                .flatMap(mixin -> OptionKeys.of(Parsers.of(mixin).getCommandSpec()).stream())
                .map(Key::name)
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** The papers' dense D-ADMM, the default, the user's own choice, the tree and, except on boards, the collectors. */
    private List<List<Setting>> defaultSet(Scenario scenario) {
        String codec = ErrorMessages.label(options.method.codec);
        Stream<List<Setting>> admm =
                Stream.of("dense", "adaptive", codec).map(each -> method("d-admm", new Setting("codec", each, each)));
        Setting givenCodec = new Setting("codec", "", scenario.value("codec").orElse(Variation.UNSET));
        Stream<List<Setting>> others = Stream.concat(
                        Stream.of(options.method.algorithm.toLowerCase(Locale.ROOT), "tree"),
                        testbed ? Stream.empty() : Stream.of("collect-rows", "collect-readings"))
                .filter(algorithm -> !algorithm.equals("d-admm"))
                .map(algorithm -> method(algorithm, givenCodec));
        return Stream.concat(admm, others).distinct().toList();
    }

    private static List<Setting> method(String algorithm, Setting codec) {
        return List.of(new Setting("algorithm", algorithm, algorithm), codec);
    }

    private String repeating(Scenario scenario, List<Variation> variations) {
        List<Key> written = new ArrayList<>(runKeys());
        if (!variations.isEmpty()) {
            written.add(Key.list(Variation.KEY));
        }
        return scenario.with(
                        Variation.KEY, variations.stream().map(Variation::text).toList())
                .toToml(name(), written);
    }
}
