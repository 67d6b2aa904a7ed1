package sparrow.sim;

import java.util.List;
import java.util.stream.Stream;
import sparrow.api.Status;
import sparrow.deploy.Event;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.input.ErrorMessages;
import sparrow.sim.Faults.Outage;

/** Warns of faults whose moment never came, since the user would take the run for a test of them. */
final class IdleFaults {
    private IdleFaults() {}

    static void afterFirstSolve(Faults faults, List<String> ids, SolveOutcome outcome, Progress progress) {
        warn(
                "--crash",
                faults.crashes().keySet().stream()
                        .filter(node -> outcome.nodes().get(node).alive() && outcome.status() != Status.INTERRUPTED),
                ids,
                "the first solve ended after round " + outcome.rounds() + ", before the round that was given",
                progress);
    }

    static void afterRun(Faults faults, List<String> ids, long endNanos, Progress progress) {
        warn(
                "--down",
                faults.outages().stream()
                        .filter(outage -> outage.fromNanos() > endNanos)
                        .map(Outage::node),
                ids,
                "the run ended before the time that was given; a --duration makes it longer",
                progress);
    }

    private static void warn(String option, Stream<Integer> nodes, List<String> ids, String why, Progress progress) {
        List<String> spared = nodes.sorted().distinct().map(ids::get).toList();
        if (!spared.isEmpty()) {
            String who = (spared.size() == 1 ? "node " : "nodes ") + ErrorMessages.some(spared);
            progress.on(new Event.Note(option + " never took effect on " + who + ": " + why, true));
        }
    }
}
