package sparrow.node;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.tinylog.Logger;
import sparrow.bundle.Assignment;
import sparrow.bundle.Bundle;
import sparrow.hardware.Machine;
import sparrow.mqtt.Broker;
import sparrow.mqtt.HostedNode;
import sparrow.mqtt.NodeRunner;
import sparrow.mqtt.Topics;
import sparrow.mqtt.Versions;
import sparrow.profile.Profiles;
import sparrow.screening.Screen;

/** {@code sparrow-node run}: takes part in every solve until the process is told to end. */
final class Service {
    /** The boards may be switched on long before the broker. */
    private static final Duration FOR_EVER = Duration.ofDays(100 * 365);

    private static final Duration TIME_TO_STOP = Duration.ofSeconds(5);

    private Service() {}

    static void run(Bundle bundle, Machine machine) {
        Assignment assignment = bundle.assignment();
        Broker broker = bundle.access().toBroker().withPatience(FOR_EVER);
        var station = new BoardStation(bundle, machine);
        var member = new HostedNode(
                assignment.id(),
                assignment.config(),
                assignment.neighbourIds(),
                assignment.method(),
                assignment::newAlgorithm,
                method -> new Screen(
                        method.settings().screening(),
                        assignment.config().number(),
                        assignment.share().rows(),
                        assignment.networkRows()),
                station,
                bundle.reach());
        var ended = new CountDownLatch(1);
        try (var runner = new NodeRunner(
                broker,
                new Topics(bundle.access().network()),
                Profiles.radio(bundle.radio()),
                Profiles.board(bundle.board()),
                List.of(member))) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(runner, ended), "stop"));
            Logger.info("node {} is up, and waits for the broker at {}", assignment.id(), broker);
            Logger.info(
                    "this is release {}, which speaks control versions 1 to {}", Versions.RELEASE, Versions.PROTOCOL);
            runner.sendNotesTo(line -> Logger.info("{}", line));
            station.warmUp();
            runner.connect();
            runner.run();
        } finally {
            ended.countDown();
        }
    }

    /** Leaves the broker, then exits with 0: a signal to stop is no failure, though Java would report it as one. */
    private static void stop(NodeRunner runner, CountDownLatch ended) {
        if (ended.getCount() == 0) {
            return; // The program is ending by itself, with a code of its own.
        }
        try {
            runner.close();
            boolean clean = ended.await(TIME_TO_STOP.toMillis(), TimeUnit.MILLISECONDS);
            Logger.info(clean ? "stopped" : "stopped, without waiting for the hardware");
            Runtime.getRuntime().halt(0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
