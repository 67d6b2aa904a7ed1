package sparrow.cli;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import sparrow.gateway.Host;
import sparrow.gateway.IdRanges;
import sparrow.gateway.Site;
import sparrow.platform.DiskFile;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;

/** {@code sparrow host}. */
final class HostCommand extends NetworkCommand {
    final Option<String> ids = text("--ids=IDS", "The nodes to run, as in 0-24,30 (default: all).");
    private final Option<Path> store =
            path("--store=DIR", "Where readings wait for a gateway with --every (default: in ~/.local/state/sparrow).");

    HostCommand() {
        super(
                "host",
                "Run virtual nodes on a broker, until stopped.",
                "Give it the gateway's scenario. Hosts and the gateway may start in any order.");
    }

    @Override
    boolean passesOver(Option<?> option) {
        return option.name.matches(ONLY_SIMULATED + "|audit|battery|interval|listen|guard|dead-after");
    }

    @Override
    Scenario withDefaults(Scenario given) {
        return withBoardsRadio(given);
    }

    @Override
    int run(Terminal terminal) {
        terminal.showTimes();
        read(terminal);
        Site site = options.site(options.planOnBroker(terminal::warn));
        List<String> all = site.deployment().network().ids();
        BitSet nodes = new BitSet();
        nodes.set(0, all.size());
        if (ids.isGiven()) {
            nodes = IdRanges.parse("--ids", all, ids.get());
        }
        Path folder = store.isGiven()
                ? store.get()
                : DiskFile.usualFolder(site.broker().nameOf(site.topics()));
        Signals.interruptThisThread();
        try (var host = new Host(
                site,
                nodes.stream().toArray(),
                options.transport.checkForBroker(site.deployment(), false),
                options.transport.threadCount(),
                new Host.Means(options.algorithms, Optional.of(folder), terminal::note))) {
            host.awaitConnected();
            terminal.note("hosting " + IdRanges.format(all, nodes) + " of the network '"
                    + site.topics().name() + "' on " + site.broker());
            host.awaitEnd();
        } catch (InterruptedException stop) {
            terminal.note("stopped");
        }
        return ExitCode.SOLVED;
    }
}
