package sparrow.deploy;

import java.util.ArrayList;
import java.util.List;
import sparrow.api.Status;

/** Merges the rows of single nodes, which end each round at their own pace, into the network's. */
public final class Trace {
    /** One round, over the nodes that have ended it so far. */
    private static final class Round {
        int nodes;
        double error;
        double disagreement;
        double spentJoules;
        double seconds;
    }

    private final List<Round> rounds = new ArrayList<>();
    private final double[] joulesSoFar;
    private final List<TraceRow> rows = new ArrayList<>();
    private final Progress progress;
    private final Deployment deployment;

    /** For errors as {@link Deployment#errorOf} measures them: by columns they add up to that of the whole x. */
    public Trace(Deployment deployment, Progress progress) {
        this.deployment = deployment;
        joulesSoFar = new double[deployment.network().size()];
        this.progress = progress;
    }

    /** Adds one node's row, and tells of each round that all the live nodes have now ended. */
    public void on(Event.NodeRound ended) {
        TraceRow row = ended.row();
        while (rounds.size() < row.round()) {
            rounds.add(new Round());
        }
        Round round = rounds.get(row.round() - 1);
        round.nodes++;
        round.error = deployment.isByColumns()
                ? Math.sqrt(round.error * round.error + row.error() * row.error())
                : Math.max(round.error, row.error());
        round.disagreement = Math.max(round.disagreement, row.disagreement());
        round.spentJoules += row.trafficJoules() - joulesSoFar[ended.node()];
        round.seconds = Math.max(round.seconds, row.seconds());
        joulesSoFar[ended.node()] = row.trafficJoules();
        while (rows.size() < rounds.size() && rounds.get(rows.size()).nodes >= ended.liveNodes()) {
            progress.on(accumulateNext());
        }
    }

    /** The outcome, with every round that any node ended. The last also has what was sent after it. */
    public SolveOutcome outcome(long elapsedNanos, List<NodeReport> reports) {
        rows.clear();
        while (rows.size() < rounds.size()) {
            accumulateNext();
        }
        if (!rows.isEmpty()) {
            TraceRow last = rows.remove(rows.size() - 1);
            double joules = reports.stream()
                    .mapToDouble(node -> deployment.joules(node.usage()).traffic())
                    .sum();
            double seconds = Math.max(last.seconds(), elapsedNanos / 1e9);
            rows.add(new TraceRow(last.round(), last.error(), last.disagreement(), joules, seconds));
        }
        SolveOutcome outcome = SolveOutcome.of(elapsedNanos, reports, List.copyOf(rows));
        // Nodes that wait for no answer may never learn that the one node which was to have it is dead.
        boolean answerIsLost = deployment.settings().answerAtRootOnly()
                && !reports.get(deployment.sink().orElseThrow()).alive()
                && outcome.usedRowsOfAMissingNode();
        return answerIsLost ? outcome.with(Status.DEGRADED) : outcome;
    }

    private TraceRow accumulateNext() {
        Round next = rounds.get(rows.size());
        double before = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).trafficJoules();
        var row = new TraceRow(rows.size() + 1, next.error, next.disagreement, before + next.spentJoules, next.seconds);
        rows.add(row);
        return row;
    }
}
