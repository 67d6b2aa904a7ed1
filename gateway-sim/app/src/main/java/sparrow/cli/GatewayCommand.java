package sparrow.cli;

import java.time.Duration;
import java.util.Optional;
import sparrow.gateway.Gateway;
import sparrow.gateway.Site;
import sparrow.history.History;
import sparrow.run.ExitCode;
import sparrow.run.GatewayRun;
import sparrow.run.Run;
import sparrow.run.RunPlan;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;

/** {@code sparrow gateway}. */
final class GatewayCommand extends NetworkCommand {
    private final Option<Duration> every = time(
            "--every=T",
            "Have the nodes take readings this often, as in 60s, and solve for each time until stopped."
                    + " It goes on with the history in --out.");
    private final Option<Duration> wait = time(
            "--wait=T",
            "After this long, start without the nodes that have not come"
                    + " (default: wait for all, or 20s with --every).");
    private final OutputOptions output = include("Output", new OutputOptions(this));

    GatewayCommand() {
        super(
                "gateway",
                "Start solves on the boards and hosts on a broker, and collect the results.",
                "It waits for the nodes, and writes the same files as run. Ctrl-C writes what there is."
                        + " The method and its options go to the nodes, so boards need no new bundle for them.");
    }

    @Override
    boolean passesOver(Option<?> option) {
        return option.name.matches(ONLY_SIMULATED + "|crash|threads");
    }

    @Override
    Scenario withDefaults(Scenario given) {
        return withBoardsRadio(given);
    }

    @Override
    int run(Terminal terminal) {
        terminal.showTimes();
        read(terminal);
        if (!options.energy.interval.isGiven()) {
            options.energy.interval.set(scenario().values(every.name), "");
        }
        RunPlan plan = options.planOnBroker(terminal::warn);
        Site site = options.site(plan);
        History.Setup setup = options.setup(plan, plan.withChosenBeta(scenario()), terminal);
        boolean endless = every.isGiven();
        Gateway.Waits waits = endless
                ? Gateway.Waits.repeating(wait.optional())
                : new Gateway.Waits(wait.optional(), Gateway.Waits.USUAL.forBroker());
        Signals.interruptThisThread();
        try (History history = endless
                        ? History.endless(
                                setup, output.destination(), site.topics().name())
                        : History.finite(setup, output.destination());
                var gateway = new GatewayRun(plan, site, waits, terminal)) {
            Run.Ended run = endless ? gateway.every(every.get(), history) : gateway.once(Optional.of(history));
            print(output.report(run));
            // A service ends by being stopped, whatever came of its solves.
            return endless ? ExitCode.SOLVED : ExitCode.of(run);
        }
    }
}
