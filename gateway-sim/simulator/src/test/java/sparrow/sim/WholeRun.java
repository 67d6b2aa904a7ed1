package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import sparrow.deploy.Account;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event.Change;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Span;
import sparrow.energy.Usage;

/** Every solve of a simulated run, whose books have been checked. */
record WholeRun(List<SolveOutcome> solves, Span span) {
    static WholeRun of(Deployment deployment, Faults faults, int threads) {
        List<SolveOutcome> solves = new ArrayList<>();
        try (var simulator = new Simulator(deployment, faults, threads)) {
            while (!simulator.isOver()) {
                solves.add(simulator.solve(solves.size(), Progress.SILENT));
            }
        }
        Span whole = Span.NONE;
        for (SolveOutcome solve : solves) {
            Span span = solve.span();
            assertThat(span.startNanos()).isEqualTo(whole.endNanos());
            assertThat(span.accounts()).allMatch(account -> account.onNanos() + account.offNanos() == span.nanos());
            whole = whole.followedBy(span);
        }
        assertThat(whole.changes()).isSortedAccordingTo(Comparator.comparingLong(Change::timeNanos));
        return new WholeRun(solves, whole);
    }

    List<Usage> ledgers() {
        return solves.stream()
                .flatMap(solve -> solve.nodes().stream())
                .map(NodeReport::usage)
                .toList();
    }

    /** What two runs must share to be the same run. */
    List<Object> figures() {
        return List.of(
                ledgers(),
                span.changes(),
                span.accounts().stream().map(Account::boardJoules).toList(),
                solves.stream()
                        .flatMap(solve -> solve.liveNodes().stream())
                        .map(node -> Arrays.toString(node.estimate()))
                        .toList());
    }
}
