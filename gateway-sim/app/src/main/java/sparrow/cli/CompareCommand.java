package sparrow.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import sparrow.compare.Comparison;
import sparrow.compare.Digest;
import sparrow.compare.Row;
import sparrow.compare.TextTable;
import sparrow.failure.BadInputException;
import sparrow.gateway.Gateway;
import sparrow.run.Cluster;
import sparrow.run.ExitCode;
import sparrow.run.Log;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;
import sparrow.scenario.Variation;
import sparrow.sweep.Sweep;
import sparrow.sweep.SweepFolder;
import sparrow.sweep.SweepOnRanks;
import sparrow.sweep.SweepPlan;

/** {@code sparrow compare}. */
final class CompareCommand extends NetworkCommand {
    final Option<String> vary = text(
            "--vary=KEY=V1,V2 ...",
            "An option below and its values, as in codec=adaptive,dense or seed=1..5. Repeat it for"
                    + " every combination; A+B=A1+B1,A2+B2 varies two in step.");
    private final Option<Boolean> testbed =
            flag("--testbed", "Make each run on the boards and hosts on the scenario's broker.");
    private final Option<Duration> wait = time(
            "--wait=T", "On a testbed, start without the nodes that have not come by then (default: wait for all).");
    private final Option<Boolean> cluster = flag("--cluster", "Under mpiexec, deal the runs to the ranks.");
    private final OutputOptions output = include("Output", new OutputOptions(this));

    private String scenarioToml = "";

    CompareCommand() {
        super(
                "compare",
                "Run every combination of some options, and compare the joules.",
                "Without --vary it compares the papers' dense D-ADMM, the default, the tree and both"
                        + " collectors. One that was stopped goes on when it is given the same --out.");
    }

    @Override
    Scenario withDefaults(Scenario given) {
        return Boolean.parseBoolean(given.value(testbed.name).orElse("")) ? withBoardsRadio(given) : given;
    }

    @Override
    int run(Terminal terminal) {
        if (cluster.is(true)) {
            return Cluster.run(terminal, terminal.err, this::runOnRanks);
        }
        SweepPlan plan = plan(terminal);
        if (cluster.is(true)) {
            throw new BadInputException("give --cluster on the command line, not in the scenario");
        }
        int threads = options.transport.threadCount();
        try (SweepFolder folder = new SweepFolder(plan, output.destination(), scenarioToml, terminal)) {
            Signals.interruptThisThread();
            new Sweep(plan, folder, threads, terminal).run(Optional.empty());
            return report(folder, terminal);
        }
    }

    private int runOnRanks(Cluster ranks) {
        SweepPlan plan = ranks.together(() -> plan(ranks.log));
        int threads = ranks.together(() -> options.transport.threads.isGiven() ? options.transport.threadCount() : 1);
        Optional<SweepFolder> claimed = ranks.together(() -> ranks.isFirst()
                ? Optional.of(new SweepFolder(plan, output.destination(), scenarioToml, ranks.log))
                : Optional.empty());
        if (claimed.isEmpty()) {
            SweepOnRanks.serve(ranks.mpi, plan, threads);
            ranks.leave();
            return ExitCode.SOLVED;
        }
        try (SweepFolder folder = claimed.get()) {
            Signals.interruptThisThread();
            SweepOnRanks helpers = new SweepOnRanks(ranks.mpi, plan, ranks.log);
            if (new Sweep(plan, folder, threads, ranks.log).run(Optional.of(helpers))) {
                helpers.dismiss();
                ranks.leave();
            }
            return report(folder, ranks.log);
        }
    }

    private SweepPlan plan(Log log) {
        // Paths in a scenario's variations start from that file, like its other paths.
        Path base = vary.isGiven() ? Path.of("") : scenarioFile.or(Path.of("")).resolveSibling("");
        Scenario scenario = read(log);
        List<Option<?>> written = new ArrayList<>(options.declared());
        List<Variation> variations = vary.all().stream()
                .map(text -> Variation.parse(text, written, base))
                .toList();
        written.add(vary);
        String name = command.name() + (testbed.is(true) ? " --testbed" : "");
        scenarioToml = scenario.with(
                        vary.name, variations.stream().map(Variation::text).toList())
                .toToml(name, written);

        // On a testbed, a run fails rather than waits if a node cannot take part.
        var waits = new Gateway.Waits(wait.optional(), Gateway.Waits.USUAL.forBroker(), false);
        String code =
                Sparrow.VERSION + plugins.all().stream().map(Digest::ofFile).collect(Collectors.joining());
        var plan = new SweepPlan(
                options, variations, testbed.is(true) ? Optional.of(waits) : Optional.empty(), name + code);
        if (cluster.is(true) && plan.gives("broker")) {
            throw new BadInputException("--cluster and a broker do not go together, since its runs must take turns");
        }
        return plan;
    }

    private int report(SweepFolder folder, Log log) {
        Comparison comparison = folder.comparison();
        List<Row> rows = comparison.rows();
        if (rows.stream().allMatch(row -> row.figures() == null)) {
            Row first = rows.get(0);
            boolean alike = rows.stream().allMatch(row -> row.message().equals(first.message()));
            String why =
                    (alike ? "" : "every run failed, and the first, " + first.label() + ", with: ") + first.message();
            int exitCode = folder.exitCodes().get(0);
            if (exitCode == ExitCode.BAD_INPUT) {
                throw new BadInputException(why);
            }
            log.note(why);
            return exitCode;
        }
        print(output.report(comparison::json, () -> TextTable.of(comparison), folder.write(comparison)));
        int worst = Collections.max(folder.exitCodes());
        return worst == ExitCode.BUG ? worst : Math.min(worst, ExitCode.NOT_CONVERGED);
    }
}
