package sparrow.gateway;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.function.LongPredicate;
import sparrow.api.AlgorithmProvider;
import sparrow.deploy.Deployment;
import sparrow.deploy.Distances;
import sparrow.energy.Reach;
import sparrow.mqtt.Detour;
import sparrow.mqtt.HostedNode;
import sparrow.mqtt.Method;
import sparrow.mqtt.NodeRunner;
import sparrow.protocol.NodeConfig;
import sparrow.screening.Screen;
import sparrow.setup.Registry;

/** Virtual nodes on a broker. Runs of consecutive nodes share a thread and a connection, and mostly hear each other. */
public final class Host implements AutoCloseable {
    /** Each brings four threads of Paho's, and the broker soon limits the pace. */
    private static final int MOST_CONNECTIONS = 8;

    private static final int FEWEST_NODES_EACH = 16;

    private final List<NodeRunner> runners = new ArrayList<>();
    private final CountDownLatch connecting;
    private final CompletableFuture<Boolean> outcome = new CompletableFuture<>();

    /**
     * Sets up the nodes with those numbers, at least one, and begins to connect them.
     *
     * @param crashes by node number, the round of the first solve after which it falls silent
     */
    public Host(Site site, int[] nodes, Map<Integer, Integer> crashes, int threads) {
        this(site, nodes, crashes, threads, Registry.builtIn(), digest -> false);
    }

    /**
     * The same, for a host that serves gateways of other processes.
     *
     * @param algorithms those that a gateway may change to
     * @param callsForAnother whether a gateway with that layout or fingerprint should be served by another host
     */
    public Host(
            Site site,
            int[] nodes,
            Map<Integer, Integer> crashes,
            int threads,
            Registry algorithms,
            LongPredicate callsForAnother) {
        var methods = new Methods(site, algorithms);
        Deployment deployment = site.deployment();
        List<NodeConfig> configs = deployment.nodeConfigs();
        List<Reach> reaches = Distances.of(deployment);
        List<HostedNode> members = Arrays.stream(nodes)
                .mapToObj(node -> new HostedNode(
                        site.id(node),
                        configs.get(node),
                        Arrays.stream(configs.get(node).neighbours())
                                .mapToObj(site::id)
                                .toList(),
                        site.method(),
                        (method, detour) -> methods.deployment(method, detour).newAlgorithm(node),
                        method -> new Screen(
                                method.settings().screening(),
                                node,
                                deployment.share(node).rows(),
                                0),
                        new VirtualStation(site, node, crashes.getOrDefault(node, VirtualStation.NEVER)),
                        reaches.get(node)))
                .toList();
        int count = Math.max(1, Math.min(Math.min(threads, MOST_CONNECTIONS), nodes.length / FEWEST_NODES_EACH));
        for (int k = 0; k < count; k++) {
            List<HostedNode> run = members.subList(k * nodes.length / count, (k + 1) * nodes.length / count);
            var runner = new NodeRunner(site.broker(), site.topics(), deployment.radio(), deployment.board(), run);
            runner.offerStrangersTo(digest -> callsForAnother.test(digest) && giveWay());
            runners.add(runner);
        }
        connecting = new CountDownLatch(count);
        for (int k = 0; k < count; k++) {
            NodeRunner runner = runners.get(k);
            var thread = new Thread(() -> serve(runner), "sparrow-host-" + k);
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Returns once every node is on the broker; throws what kept one off it. */
    public void awaitConnected() throws InterruptedException {
        connecting.await();
        checkHealth();
    }

    /** Waits until another host is called for or the thread is interrupted, or throws what a runner died of. */
    public void awaitEnd() throws InterruptedException {
        try {
            outcome.get();
        } catch (ExecutionException e) {
            checkHealth();
        }
    }

    /** Throws what a runner died of, if one has. */
    void checkHealth() {
        outcome.getNow(null);
    }

    @Override
    public void close() {
        runners.forEach(NodeRunner::close);
    }

    private boolean giveWay() {
        outcome.complete(true);
        return true;
    }

    private void serve(NodeRunner runner) {
        try {
            runner.connect();
            connecting.countDown();
            runner.run();
        } catch (RuntimeException | Error thrown) {
            outcome.completeExceptionally(thrown);
            connecting.countDown();
        }
    }

    /** The deployment under each method. All the nodes ask for the same one in turn, so the last is kept. */
    private static final class Methods {
        private final Deployment own;
        private final Registry algorithms;
        private Method method;
        private Detour detour = Detour.NONE;
        private Deployment deployment;

        Methods(Site site, Registry algorithms) {
            this.algorithms = algorithms;
            own = site.deployment();
            method = site.method();
            deployment = own;
        }

        synchronized Deployment deployment(Method wanted, Detour wantedDetour) {
            if (!wanted.equals(method) || !wantedDetour.equals(detour)) {
                AlgorithmProvider algorithm = wanted.algorithm()
                                .equals(own.algorithm().name())
                        ? own.algorithm()
                        : algorithms.find(wanted.algorithm(), own.variant().partition());
                deployment = new Deployment(
                        own.problem(),
                        Routes.network(own.network(), wantedDetour),
                        own.dealtRows(),
                        algorithm,
                        wanted.settings(),
                        own.radio(),
                        own.board(),
                        own.deadAfter(),
                        wanted.variant(),
                        own.power());
                method = wanted;
                detour = wantedDetour;
            }
            return deployment;
        }
    }
}
