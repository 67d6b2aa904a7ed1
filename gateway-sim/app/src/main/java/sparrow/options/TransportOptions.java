package sparrow.options;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.deploy.PowerPlan;
import sparrow.deploy.RunLength;
import sparrow.deploy.Transport;
import sparrow.failure.BadInputException;
import sparrow.gateway.Hosted;
import sparrow.protocol.Storage;
import sparrow.run.Log;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.sim.Clocked;
import sparrow.sim.Faults;
import sparrow.sim.Simulator;
import sparrow.sim.StopAtTruth;

/** What runs the nodes and carries their messages. */
public final class TransportOptions extends Options {
    public static final int MOST_THREADS = 1024;

    /** Below this, an ordinary pause of a process would count as a death. */
    private static final int LEAST_DEAD_AFTER_MILLIS_ON_BROKER = 200;

    private enum Kind {
        SIM,
        MQTT
    }

    private final Option<Kind> kind = choice(
            "--transport=sim|mqtt",
            Kind.values(),
            "What carries run's messages; mqtt without --broker starts one on loopback (default: sim).");
    public final BrokerOptions broker = include("Broker", new BrokerOptions());
    final Option<Duration> deadAfter =
            time("--dead-after=T", "The silence that counts as a death (default: 60s, or longer on a slow radio).");
    private final FaultOptions faults = include("Faults", new FaultOptions());
    public final Option<Integer> threads = whole("--threads=N", "Threads to run the nodes on (default: all cores).");

    public boolean isMqtt() {
        return kind.is(Kind.MQTT);
    }

    /** The virtual nodes, whose frames go to {@code capture} if there is one. */
    Transport open(Deployment deployment, long seed, @Nullable Path capture, Log log) {
        Faults given = faults.faults(deployment.network().ids(), seed);
        int threadCount = threadCount();
        if (isMqtt()) {
            checkForBroker(deployment, capture != null);
        } else if (!kind.isGiven() && broker.url.isGiven()) {
            log.warn("simulating; --broker takes effect with --transport mqtt");
        }
        boolean stopAtTruth = !deployment.settings().ownStop();
        if (stopAtTruth
                && (!given.outages().isEmpty() || deployment.power().length().kind() != RunLength.Kind.READINGS)) {
            throw new BadInputException("--stop-at-truth makes one solve, so it takes neither --duration nor --down");
        }
        Function<Deployment, Transport> hosted =
                nodes -> new Hosted(nodes, broker.broker(), broker.topics(), given.crashes(), threadCount, log::note);
        Function<Deployment, Transport> transport = nodes -> isMqtt()
                ? new Clocked(hosted.apply(nodes), nodes, given, 0)
                : new Simulator(nodes, given, threadCount, capture, Storage.LEAN);
        return stopAtTruth ? new StopAtTruth(deployment, given, threadCount, transport) : transport.apply(deployment);
    }

    /** Refuses what cannot be done on a broker, and returns the crashes by node number. */
    public Map<Integer, Integer> checkForBroker(Deployment deployment, boolean captures) {
        PowerPlan power = deployment.power();
        if (power.mac().kind() != Mac.Kind.IDEAL
                || power.drains()
                || captures
                || power.length().kind() != RunLength.Kind.READINGS) {
            throw new BadInputException(
                    "--mac, --drain, --duration and --pcap are the simulator's, and cannot be used on a broker");
        }
        if (deadAfter.isGiven() && deadAfter.get().toMillis() < LEAST_DEAD_AFTER_MILLIS_ON_BROKER) {
            throw new BadInputException(
                    "--dead-after must be at least " + LEAST_DEAD_AFTER_MILLIS_ON_BROKER + "ms on a broker");
        }
        return faults.crashesAlone(deployment.network().ids());
    }

    public int threadCount() {
        return threads.within(1, MOST_THREADS).or(Runtime.getRuntime().availableProcessors());
    }
}
