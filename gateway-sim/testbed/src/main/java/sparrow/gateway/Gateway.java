package sparrow.gateway;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import sparrow.control.Call;
import sparrow.deploy.ControlTraffic.Ending;
import sparrow.deploy.Progress;
import sparrow.deploy.Schedule;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Transport;
import sparrow.mqtt.Broker;
import sparrow.mqtt.BrokerLink;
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

    private final Runnable healthCheck;
    private final BrokerLink link;
    private final Coordinator coordinator;

    /** Connects, or throws an {@code EnvironmentException}. Notes are single lines for the user. */
    public Gateway(Site site, Waits waits, Consumer<String> notes) {
        this(site, waits, notes, () -> {});
    }

    /** The health check is run at each turn, and may throw. */
    Gateway(Site site, Waits waits, Consumer<String> notes, Runnable healthCheck) {
        this.site = site;

        this.healthCheck = healthCheck;
        Broker broker = waits.repeats() ? site.broker().withPatience(Broker.FOR_EVER) : site.broker();
        link = new BrokerLink(broker, notes);
        coordinator = new Coordinator(site, waits, link, SystemTime.INSTANCE, notes);
        link.connect();
    }

    /** Has the task run, on the gateway's thread, whenever {@link #standings} has changed in a long wait for nodes. */
    public void whileWaiting(Runnable task) {
        coordinator.roll.onNews = task;
    }

    /** Waits for the nodes as the first solve otherwise would, or throws an {@code EnvironmentException}. */
    public void awaitNodes() {
        while (!coordinator.isStopped() && !coordinator.gather(Call.NOW)) {
            listen();
        }
    }

    /** How each node stands, by its number. */
    public List<Standing> standings() {
        return coordinator.roll.contacts.stream().map(Contact::standing).toList();
    }

    /** The time may run past the problem's last, and the nodes then begin its readings again. */
    @Override
    public SolveOutcome solve(int time, Progress progress) {
        SolveOutcome outcome;
        while ((outcome = coordinator.solve(site.firstRow() + time, progress)) == null) {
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
        return new Periods(coordinator, period, storedSolves, bookmark, this::listen);
    }

    @Override
    public void close() {
        link.close();
    }

    private void listen() {
        healthCheck.run();
        try {
            link.deliver(coordinator, TURN_NANOS);
        } catch (InterruptedException e) {
            coordinator.stop(Ending.STOPPED);
        }
    }
}
