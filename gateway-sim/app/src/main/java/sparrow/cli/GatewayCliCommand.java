package sparrow.cli;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.gateway.Gateway;
import sparrow.gateway.Site;
import sparrow.history.History;
import sparrow.run.ExitCode;
import sparrow.run.GatewayRun;
import sparrow.run.Run;
import sparrow.scenario.Scenario;

/** {@code sparrow gateway}. */
@Command(
        name = "gateway",
        header = "Start solves on the boards and hosts on a broker, and collect the results.",
        description = "%nIt waits for the nodes, and writes the same files as run. Ctrl-C writes what there is."
                + " The method and its options go to the nodes, so boards need no new bundle for them.%n")
final class GatewayCliCommand extends NetworkCommand {

    @Option(
            names = "--every",
            paramLabel = "T",
            description = "Have the nodes take readings this often, as in 60s, and solve for each time until stopped."
                    + " It goes on with the history in --out.")
    @Nullable
    Duration every;

    @Option(
            names = "--wait",
            paramLabel = "T",
            description = "After this long, start without the nodes that have not come"
                    + " (default: wait for all, or 20s with --every).")
    @Nullable
    Duration wait;

    @Mixin
    OutputOptions output;

    @Override
    Scenario withDefaults(Scenario given) {
        return withBoardsRadio(given);
    }

    @Override
    int run(Terminal terminal) {
        terminal.showTimes();
        Scenario scenario = read(terminal);
        options.energy.interval = options.energy.interval == null ? every : options.energy.interval;
        Site site = options.site(terminal::warn);
        var setup = options.setup(
                site.deployment(), options.withChosenBeta(scenario).toToml("run", runKeys()), terminal);
        Gateway.Waits waits = every == null
                ? new Gateway.Waits(Optional.ofNullable(wait), Gateway.Waits.USUAL.forBroker())
                : Gateway.Waits.repeating(Optional.ofNullable(wait));
        Signals.interruptThisThread();
        try (History history = every == null
                        ? History.finite(setup, output.destination())
                        : History.endless(
                                setup, output.destination(), site.topics().name());
                var gateway = new GatewayRun(options.plan(site.deployment()), site, waits, terminal)) {
            Run.Ended run = every == null ? gateway.once(Optional.of(history)) : gateway.every(every, history);
            print(output.report(run));
            // A service ends by being stopped, whatever came of its solves.
            return every == null ? ExitCode.of(run) : ExitCode.SOLVED;
        }
    }
}
