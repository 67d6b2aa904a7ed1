package sparrow.node;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.tinylog.Logger;
import sparrow.bundle.Assignment;
import sparrow.bundle.Bundle;
import sparrow.control.Topics;
import sparrow.control.Versions;
import sparrow.hardware.Machine;
import sparrow.mqtt.Broker;
import sparrow.mqtt.NodeRunner;
import sparrow.platform.DiskFile;
import sparrow.profile.Profiles;

/** {@code sparrow-node run}: takes part in every solve until the process is told to end. */
final class Service {
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(5);

    private Service() {}

    static void run(Bundle bundle, Machine machine) {
        Assignment assignment = bundle.assignment();
        // The boards may be switched on long before the broker.
        Broker broker = bundle.access().toBroker().withPatience(Broker.FOR_EVER);
        var station = new BoardStation(bundle, machine);
        var topics = new Topics(bundle.access().network());
        DiskFile card = DiskFile.of(DiskFile.usualFolder(broker.nameOf(topics)), assignment.id(), true);
        var ended = new CountDownLatch(1);
        try (var runner = new NodeRunner(
                broker,
                topics,
                Profiles.radio(bundle.radio()),
                Profiles.board(bundle.board()),
                List.of(assignment.hosted(station, card)),
                line -> Logger.info("{}", line))) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(runner, ended), "stop"));
            Logger.info("node {} is up, and waits for the broker at {}", assignment.id(), broker);
            Logger.info("this is release {}, which speaks control version {}", Versions.RELEASE, Versions.PROTOCOL);
            Logger.info("it keeps its readings in {}", card.file());
            station.warmUp();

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
