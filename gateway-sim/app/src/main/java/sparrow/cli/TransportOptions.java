package sparrow.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.deploy.PowerPlan;
import sparrow.deploy.RunLength;
import sparrow.deploy.Transport;
import sparrow.failure.BadInputException;
import sparrow.gateway.Hosted;
import sparrow.protocol.Storage;
import sparrow.run.Log;
import sparrow.sim.Clocked;
import sparrow.sim.Faults;
import sparrow.sim.Simulator;
import sparrow.sim.StopAtTruth;

/** What runs the nodes and carries their messages. */
final class TransportOptions {

    /** Below this, an ordinary pause of a process would count as a death. */
    private static final Duration LEAST_DEAD_AFTER_ON_BROKER = Duration.ofMillis(200);

    /** The values of {@code --transport}. */
    enum Kind {
        SIM,
        MQTT
    }

    @Option(
            names = "--transport",
            paramLabel = "sim|mqtt",
            description = "What carries run's messages; mqtt without --broker starts one on loopback (default: sim).")
    @Nullable
    Kind kind;

    @Mixin
    BrokerOptions broker;

    @Option(
            names = "--dead-after",
            paramLabel = "T",
            description = "The silence that counts as a death (default: 60s, or longer on a slow radio).")
    @Nullable
    Duration deadAfter;

    @Mixin
    FaultOptions faults;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to run the nodes on (default: all cores).")
    @Nullable
    Integer threads;

    /** Where to capture the frames. Only {@code run} has the option. */
    @Nullable
    Path pcap;

    boolean isMqtt() {
        return kind == Kind.MQTT;
    }

    Transport open(Deployment deployment, long seed, boolean stopAtTruth, Log log) {
        Faults given = faults.faults(deployment.network().ids(), seed);
        int threadCount = threadCount();
        if (isMqtt()) {
            checkForBroker(deployment);
        } else if (kind == null && broker.url != null) {
            log.warn("simulating; --broker takes effect with --transport mqtt");
        }
        if (stopAtTruth
                && (!given.outages().isEmpty() || deployment.power().length().kind() != RunLength.Kind.READINGS)) {
            throw new BadInputException("--stop-at-truth makes one solve, so it takes neither --duration nor --down");
        }
        Function<Deployment, Transport> hosted =
                nodes -> new Hosted(nodes, broker.broker(), broker.topics(), given.crashes(), threadCount, log::note);
        Function<Deployment, Transport> transport = nodes -> isMqtt()
                ? new Clocked(hosted.apply(nodes), nodes, given, 0)
                : new Simulator(nodes, given, threadCount, pcap, Storage.LEAN);
        return stopAtTruth ? new StopAtTruth(deployment, given, threadCount, transport) : transport.apply(deployment);
    }

    /** Refuses what cannot be done on a broker, and returns the crashes by node number. */
    Map<Integer, Integer> checkForBroker(Deployment deployment) {
        PowerPlan power = deployment.power();
        if (power.mac().kind() != Mac.Kind.IDEAL
                || power.drains()
                || pcap != null
                || power.length().kind() != RunLength.Kind.READINGS) {
            throw new BadInputException(
                    "--mac, --drain, --duration and --pcap are the simulator's, and cannot be used on a broker");
        }
        if (deadAfter != null && deadAfter.compareTo(LEAST_DEAD_AFTER_ON_BROKER) < 0) {
            throw new BadInputException(
                    "--dead-after must be at least " + LEAST_DEAD_AFTER_ON_BROKER.toMillis() + "ms on a broker");
        }
        return faults.crashesAlone(deployment.network().ids());
    }

    int threadCount() {
        Bounds.within("--threads", 1, Bounds.MOST_THREADS, Objects.requireNonNullElse(threads, 1));
        return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
    }
}
