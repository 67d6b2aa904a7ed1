package sparrow.gateway;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparrow.control.Topics;
import sparrow.deploy.Deployment;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Transport;
import sparrow.mqtt.Broker;

/** A whole network on a broker from one process: a host with every node, and their gateway. */
public final class Hosted implements Transport {
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final Gateway gateway;

    /**
     * Connects to that broker, or with none starts one on loopback.
     *
     * @param crashes by node number, the round of the first solve after which it falls silent
     */
    public Hosted(
            Deployment deployment,
            Optional<Broker> broker,
            Topics topics,
            Map<Integer, Integer> crashes,
            int threads,
            Consumer<String> notes) {
        try {
            var site = new Site(deployment, 1, broker.orElseGet(this::startBroker), topics);
            var host = new Host(site, IntStream.range(0, site.size()).toArray(), crashes, threads);
            closers.push(host::close);
            gateway = new Gateway(site, Gateway.Waits.USUAL, notes, host::checkHealth);
            closers.push(gateway::close);
            awaitNodes(host);
        } catch (RuntimeException | Error thrown) {
            close();
            throw thrown;
        }
    }

    @Override
    public SolveOutcome solve(int time, Progress progress) {
        return gateway.solve(time, progress);
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }

    private Broker startBroker() {
        var embedded = new EmbeddedBroker();
        closers.push(embedded::close);
        return embedded.address();
    }

    private static void awaitNodes(Host host) {
        try {
            host.awaitConnected();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt(); // The solve will end at once, as interrupted.
        }
    }
}
