package sparrow.gateway;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparrow.control.Report;
import sparrow.control.Station;
import sparrow.deploy.Instruments;
import sparrow.deploy.NodeReport;
import sparrow.energy.Usage;

/** What the gateway knows of one node in one solve. */
final class NodeState {
    long heardNanos;

    /** Whether it has ever been silent for so long that its neighbours may have given it up. */
    boolean lapsed;

    @Nullable
    Report latest;

    /** With its answer. */
    @Nullable
    Report collected;

    /** Where its readings come from, or null if it takes no part. */
    Station.@Nullable Source source;

    boolean isFinished() {
        return latest != null && latest.isFinished();
    }

    int rounds() {
        return latest == null ? 0 : latest.rounds();
    }

    int networkSize() {
        return collected == null ? 0 : collected.networkSize();
    }

    Optional<Report.Answer> answer() {
        return Optional.ofNullable(collected).flatMap(Report::answer);
    }

    /** A missing node's ledger is that of its last report, or else the empty one given. */
    NodeReport report(boolean alive, double[] noEstimate, Usage noUsage) {
        Report last = collected != null ? collected : latest;
        if (last == null) {
            return NodeReport.absent(noEstimate, noUsage);
        }
        Optional<Report.Answer> answer = answer().filter(any -> alive);
        return new NodeReport(
                alive,
                last.status(),
                last.rounds(),
                last.networkSize(),
                answer.map(Report.Answer::estimate).orElse(noEstimate),
                last.usage(),
                new Instruments(
                        answer.map(Report.Answer::readings).orElse(null),
                        !alive && source != Station.Source.SCENARIO,
                        source == Station.Source.SENSOR,
                        answer().map(Report.Answer::measuredJoules).orElse(Double.NaN),
                        last.fault()),
                last.proof(),
                answer.map(Report.Answer::qualities).orElse(List.of()));
    }
}
