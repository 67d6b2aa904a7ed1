package sparrow.gateway;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import sparrow.control.Call;
import sparrow.deploy.ControlTraffic.Ending;
import sparrow.deploy.Progress;
import sparrow.deploy.Schedule;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Transport;
import sparrow.deploy.Turn;
import sparrow.mqtt.Broker;
import sparrow.mqtt.MqttLink;
import sparrow.platform.SystemTime;

/**
 * Starts solves on the nodes that are on a broker, and collects what came of them. It does no part of the solving.
 * Interrupting its thread ends a solve with what there is.
 */
public final class Gateway implements Transport {
    private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /**
     * How long a gateway waits.
     *
     * @param forNodes before the first solve; if empty, until all have come or one never can
     * @param forBroker once it is lost
     * @param forRemedies whether it also waits for a node that is set up wrongly, which the user may yet put right
     */
    public record Waits(Optional<Duration> forNodes, Duration forBroker, boolean forRemedies) {
        public static final Waits USUAL = new Waits(Optional.empty(), Duration.ofMinutes(2));

        public Waits(Optional<Duration> forNodes, Duration forBroker) {
            this(forNodes, forBroker, true);
        }

        /** For {@link Gateway#every}: it never gives up on the broker, and by default starts with those who came. */
        public static Waits repeating(Optional<Duration> forNodes) {
            return new Waits(forNodes, Broker.FOR_EVER);
        }

        boolean repeats() {
            return forBroker.equals(Broker.FOR_EVER);
        }
    }

    private final Site site;
    private final Consumer<String> notes;
    private final Runnable healthCheck;
    private final MqttLink link;
    private final Coordinator coordinator;
    private long sampledMillis = Call.NOW;

    /** Connects, or throws an {@code EnvironmentException}. Notes are single lines for the user. */
    public Gateway(Site site, Waits waits, Consumer<String> notes) {
        this(site, waits, notes, () -> {});
    }

    /** The health check is run at each turn, and may throw. */
    Gateway(Site site, Waits waits, Consumer<String> notes, Runnable healthCheck) {
        this.site = site;
        this.notes = notes;
        this.healthCheck = healthCheck;
        Broker broker = waits.repeats() ? site.broker().withPatience(Broker.FOR_EVER) : site.broker();
        link = new MqttLink(broker, site.topics(), notes);
        coordinator = new Coordinator(site, waits, link, SystemTime.INSTANCE, notes);
        link.connect();
    }

    /** Has the task run, on the gateway's thread, whenever {@link #standings} has changed in a long wait for nodes. */
    public void whileWaiting(Runnable task) {
        coordinator.whileWaiting(task);
    }

    /** Waits for the nodes as the first solve otherwise would, or throws an {@code EnvironmentException}. */
    public void awaitNodes() {
        while (!coordinator.isStopped() && !coordinator.gather(new Session.Moment(Call.NOW, 0))) {
            listen();
        }
    }

    /** How each node stands, by its number. */
    public List<Standing> standings() {
        return coordinator.session.contacts.all().stream()
                .map(Contact::standing)
                .toList();
    }

    /** The time may run past the problem's last, and the nodes then begin its readings again. */
    @Override
    public SolveOutcome solve(int time, Progress progress) {
        var moment = new Session.Moment(sampledMillis, site.firstRow() + time);
        SolveOutcome outcome;
        while ((outcome = coordinator.solve(moment, progress)) == null) {
            listen();
        }
        return outcome;
    }

    /**
     * Has the nodes take readings once in each period, and gives a turn for each of those until it is stopped.
     *
     * @param storedSolves how many the history has
     * @param bookmark of the last of those, or nothing
     */
    public Schedule every(Duration period, int storedSolves, String bookmark) {
        var periods = new Periods(coordinator, period, storedSolves, bookmark, notes);
        return new Schedule() {
            @Override
            public Optional<Turn> next() {
                for (; !coordinator.isStopped(); listen()) {
                    Turn turn = periods.next();
                    if (turn != null) {
                        sampledMillis = Objects.requireNonNull(turn.sampled()).toEpochMilli();
                        return Optional.of(turn);
                    }
                }
                return Optional.empty();
            }

            @Override
            public Turn completed(Turn turn, SolveOutcome outcome) {
                return periods.completed(turn, outcome);
            }

            @Override
            public void stored(Turn turn) {
                periods.stored(turn);
            }
        };
    }

    @Override
    public void close() {
        link.close();
    }

    private void listen() {
        healthCheck.run();
        try {
            link.deliver(coordinator.session, TURN_NANOS);
        } catch (InterruptedException e) {
            coordinator.stop(Ending.STOPPED);
        }
    }
}
