package sparrow.sim;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.api.Algorithm;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.Distances;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.TraceRow;
import sparrow.deploy.Transport;
import sparrow.deploy.Truth;
import sparrow.energy.Reach;
import sparrow.protocol.Datagram;
import sparrow.protocol.Node;
import sparrow.protocol.Start;
import sparrow.protocol.Storage;
import sparrow.protocol.Timing;

/** Runs the firmware's nodes on simulated boards and radios. The same deployment and faults give the same bits. */
public final class Simulator implements Transport {
    private final EventLoop.World world;
    private final Workers workers;
    private final List<Datagram> datagrams;
    private Consumer<Packet> tap = packet -> {};
    private Start next;

    public Simulator(Deployment deployment, Faults faults, int threads) {
        this(deployment, faults, threads, new Timeline(deployment, null));
    }

    /** Goes on from where the timeline stands. */
    public Simulator(Deployment deployment, Faults faults, int threads, Timeline timeline) {
        this(deployment, faults, threads, timeline, Storage.LEAN);
    }

    /** With reserved storage each node works as a board does: it takes each message as it comes, and decodes it. */
    public Simulator(Deployment deployment, Faults faults, int threads, Timeline timeline, Storage storage) {
        next = new Start(0, false, timeline.missing());
        List<Algorithm> algorithms = storage == Storage.LEAN
                ? deployment.newAlgorithms()
                : IntStream.range(0, deployment.network().size())
                        .mapToObj(deployment::newAlgorithm)
                        .toList();
        int maxMessageBytes =
                algorithms.stream().mapToInt(Node::maxMessageBytes).max().orElseThrow();
        Timing timing = new TimeoutPolicy(deployment).timing(maxMessageBytes);
        List<Reach> reaches = Distances.of(deployment);
        var truth = new Truth(deployment.problem().truth());
        List<VirtualNode> nodes = deployment.nodeConfigs().stream()
                .map(config -> new VirtualNode(
                        new Node(config, timing, algorithms.get(config.number()), storage),
                        deployment,
                        reaches.get(config.number()),
                        truth.during(deployment, config.number())))
                .toList();
        world = new EventLoop.World(deployment, nodes, faults, new SplittableRandom(faults.seed()), timeline);
        workers = new Workers(Math.min(threads, nodes.size()));
        datagrams = Stream.generate(() -> new Datagram(maxMessageBytes))
                .limit(workers.count())
                .toList();
    }

    /** Shows each message as it reaches its sender's radio, so that the ledgers can be checked from outside. */
    void tap(Consumer<Packet> listener) {
        tap = listener;
    }

    @Override
    public SolveOutcome solve(int time, Progress progress) {
        return solve(time, progress, row -> false);
    }

    /** Solves, but gives up at once when a round of the first node passes the test. */
    SolveOutcome solve(int time, Progress progress, Predicate<TraceRow> haltAtFirstNode) {
        long beganNanos = world.timeline().beginSolve(time);
        for (VirtualNode node : world.nodes()) {
            Map<Integer, Integer> crashes = next.solve() == 0 ? world.faults().crashes() : Map.of();
            boolean flat = world.timeline().batteries.isEmpty(node.number());
            node.prepare(next, time, flat ? 0 : crashes.getOrDefault(node.number(), VirtualNode.NEVER));
        }
        SolveOutcome outcome = new EventLoop(world, beganNanos, progress, haltAtFirstNode, tap).run(workers, datagrams);
        world.timeline().endSolve(outcome);
        boolean warm = outcome.status() == Status.CONVERGED && Arrays.equals(outcome.missing(), next.absent());
        next = new Start(next.solve() + 1, warm, outcome.missing());
        return outcome;
    }

    @Override
    public void close() {
        workers.close();
    }
}
