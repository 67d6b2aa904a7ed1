package sparrow.run;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import sparrow.deploy.Schedule;
import sparrow.deploy.Transport;
import sparrow.deploy.Turn;
import sparrow.gateway.Gateway;
import sparrow.gateway.Site;
import sparrow.history.History;
import sparrow.live.LiveView;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;
import sparrow.result.Summary;
import sparrow.sim.Clocked;
import sparrow.sim.Faults;

/** A run on the boards and hosts that are on a broker, with its live view. */
public final class GatewayRun implements AutoCloseable {
    private final RunPlan plan;
    private final Log log;
    private final Gateway gateway;

    private final LiveView live;

    /** Connects and waits for the nodes, or throws an {@code EnvironmentException}. */
    public GatewayRun(RunPlan plan, Site site, Gateway.Waits waits, Log log) {
        this.plan = plan;
        this.log = log;
        gateway = new Gateway(site, waits, log::note);

        live = new LiveView(site);
        try {
            gateway.whileWaiting(() -> live.waiting(gateway.standings()));
            gateway.awaitNodes();
        } catch (RuntimeException | Error thrown) {
            close();
            throw thrown;
        }
    }

    /** Solves each of the problem's times in turn. */
    public Run.Ended once(Optional<History> history) {
        Schedule times = Schedule.eachOnce(
                plan.times(), time -> new Turn(time, Instant.now().truncatedTo(ChronoUnit.MILLIS), ""));
        return shown(history, false).on(clocked(history), times);
    }

    /** Solves once in each period until it is stopped, from where the history ends. */
    public Run.Ended every(Duration period, History history) {
        Schedule periods = gateway.every(
                period, history.earlier().solves(), history.earlier().bookmark());
        return shown(Optional.of(history), true).untilStopped(clocked(Optional.of(history)), periods);
    }

    /** The run's clock goes on from where the history ends. */
    private Transport clocked(Optional<History> history) {
        long startNanos = history.flatMap(kept -> kept.earlier().totals())
                .map(totals -> totals.lifetime().span().nanos())
                .orElse(0L);
        return new Clocked(gateway, plan.deployment(), Faults.none(1), startNanos);
    }

    private Run shown(Optional<History> history, boolean logsSolves) {
        return new Run(plan, history, log).tell(new Run.Listener() {
            @Override
            public void solving() {
                live.solving();
            }

            @Override
            public void solved(SolveResult solve, RunResult soFar, boolean synced) {
                live.solved(
                        soFar.solves(), soFar.last(), soFar.alone(soFar.last()).fields(), gateway.standings());
                if (logsSolves) {
                    log.note("solve " + soFar.solves() + ": " + Summary.brief(solve)
                            + (synced ? "" : " (not yet on disk)"));
                }
            }
        });
    }

    @Override
    public void close() {
        gateway.close();
        live.close();
    }
}
