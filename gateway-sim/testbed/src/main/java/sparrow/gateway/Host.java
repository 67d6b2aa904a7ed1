package sparrow.gateway;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparrow.control.CardFile;
import sparrow.control.HostedNode;
import sparrow.deploy.Deployment;
import sparrow.failure.BadInputException;
import sparrow.mqtt.NodeRunner;
import sparrow.platform.DiskFile;
import sparrow.setup.Registry;

/** Virtual nodes on a broker. Runs of consecutive nodes share a thread and a connection, and mostly hear each other. */
public final class Host implements AutoCloseable {
    /** Each brings four threads of Paho's, and the broker soon limits the pace. */
    private static final int MOST_CONNECTIONS = 8;

    private static final int FEWEST_NODES_EACH = 16;

    /**
     * What a host has that serves the gateways of other processes.
     *
     * @param algorithms those that a gateway may change to
     * @param store the folder where its nodes keep their readings; with none, they keep them in memory
     * @param notes takes single lines for the user
     */
    public record Means(Registry algorithms, Optional<Path> store, Consumer<String> notes) {}

    private final List<NodeRunner> runners = new ArrayList<>();
    private final CountDownLatch connecting;
    private final CompletableFuture<Boolean> failure = new CompletableFuture<>();

    /**
     * Sets up the nodes with those numbers, at least one, and begins to connect them.
     *
     * @param crashes by node number, the round of the first solve after which it falls silent
     */
    public Host(Site site, int[] nodes, Map<Integer, Integer> crashes, int threads, Means means) {
        BitSet sensors = site.those(node ->
                site.sensors().contains(site.id(node)) && IntStream.of(nodes).anyMatch(own -> own == node));
        if (!sensors.isEmpty()) {
            throw new BadInputException("a host has no sensors, but the scenario gives one to " + site.names(sensors)
                    + "; leave those out with --ids, and run their boards");
        }
        var virtual = new VirtualNodes(site, means.algorithms);
        List<HostedNode> members = Arrays.stream(nodes)
                .mapToObj(node -> virtual.node(
                        node,
                        new VirtualStation(site, node, crashes.getOrDefault(node, VirtualStation.NEVER)),
                        means.store
                                .<CardFile>map(folder -> DiskFile.of(folder, site.id(node), false))
                                .orElse(CardFile.NONE)))
                .toList();
        Deployment deployment = site.deployment();
        int count = Math.max(1, Math.min(Math.min(threads, MOST_CONNECTIONS), nodes.length / FEWEST_NODES_EACH));
        connecting = new CountDownLatch(count);
        for (int k = 0; k < count; k++) {
            List<HostedNode> run = members.subList(k * nodes.length / count, (k + 1) * nodes.length / count);
            var runner = new NodeRunner(
                    site.broker(), site.topics(), deployment.radio(), deployment.board(), run, means.notes);
            runners.add(runner);
            var thread = new Thread(() -> serve(runner), "sparrow-host-" + k);
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The same, for a gateway in this process. */
    Host(Site site, int[] nodes, Map<Integer, Integer> crashes, int threads) {
        this(site, nodes, crashes, threads, new Means(Registry.builtIn(), Optional.empty(), line -> {}));
    }

    /** Returns once every node is on the broker; throws what kept one off it. */
    public void awaitConnected() throws InterruptedException {
        connecting.await();
        checkHealth();
    }

    /** Waits until the thread is interrupted, or throws what a runner died of. */
    public void awaitEnd() throws InterruptedException {
        try {
            failure.get();
        } catch (ExecutionException e) {
            checkHealth();
        }
    }

    /** Throws what a runner died of, if one has. */
    void checkHealth() {
        failure.getNow(null);
    }

    @Override
    public void close() {
        runners.forEach(NodeRunner::close);
    }

    private void serve(NodeRunner runner) {
        try {
            runner.connect();
            connecting.countDown();
            runner.run();
        } catch (RuntimeException | Error thrown) {
            failure.completeExceptionally(thrown);
            connecting.countDown();
        }
    }
}
