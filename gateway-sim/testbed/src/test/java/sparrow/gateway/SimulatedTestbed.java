package sparrow.gateway;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparrow.control.CardFile;
import sparrow.control.HostedNode;
import sparrow.control.NodeGroup;
import sparrow.control.Station;
import sparrow.control.TimeSource;
import sparrow.control.Topics;
import sparrow.deploy.Deployment;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.energy.Radio;
import sparrow.hardware.Machine;
import sparrow.mqtt.Broker;
import sparrow.setup.Registry;

/** Boards and gateways on a {@link SimulatedBroker}. They are the real state machines. */
final class SimulatedTestbed {
    /** How often a gateway takes a turn if nothing comes. */
    static final long TURN_NANOS = 100 * SimulatedBroker.MILLI;

    final SimulatedBroker broker;
    final Deployment deployment;
    final Site site;
    final List<String> notes = new ArrayList<>();

    SimulatedTestbed(Deployment deployment, long seed) {
        this.deployment = deployment;
        broker = new SimulatedBroker(seed);
        site = siteOf(deployment);
    }

    /** Six nodes of that shape. */
    SimulatedTestbed(String shape) {
        this(Testbed.sixNodes(shape), 1);
    }

    static Site siteOf(Deployment deployment) {
        return new Site(deployment, 1, Broker.at("tcp://simulated"), new Topics("lab"));
    }

    /** A node that replays the scenario. */
    HostedNode virtual(Site own, int node) {
        return with(own, node, new VirtualStation(own, node, VirtualStation.NEVER), CardFile.NONE);
    }

    HostedNode with(Site own, int node, Station station, CardFile card) {
        return new VirtualNodes(own, Registry.builtIn()).node(node, station, card);
    }

    /** Starts the virtual nodes, each in a process of its own, but for those. */
    void startAllBut(int... others) {
        IntStream.range(0, site.size())
                .filter(node -> Arrays.stream(others).noneMatch(other -> other == node))
                .forEach(this::start);
    }

    SimulatedBroker.Client start(int node) {
        return start(virtual(site, node), deployment.radio());
    }

    SimulatedBroker.Client start(HostedNode member, Radio radio) {
        return start(broker.new Client(), broker.new Machine(), member, radio);
    }

    SimulatedBroker.Client start(SimulatedBroker.Client process, TimeSource time, HostedNode member, Radio radio) {
        var around = new NodeGroup.Surroundings(process, site.topics(), time, radio, deployment.board(), notes::add);
        var group = new NodeGroup(around, List.of(member), broker.random::nextInt);
        process.begin(time, group, group::tick);
        return process;
    }

    OnceOnly gateway() {
        return new OnceOnly(site, Gateway.Waits.USUAL, broker.new Machine());
    }

    OnceOnly gateway(Site other, Gateway.Waits waits) {
        return new OnceOnly(other, waits, broker.new Machine());
    }

    /** A gateway that solves when it is told to. */
    final class OnceOnly {
        final Coordinator coordinator;
        private Progress progress;
        private SolveOutcome outcome;

        OnceOnly(Site own, Gateway.Waits waits, TimeSource time) {
            var process = broker.new Client();
            coordinator = new Coordinator(own, waits, process, time, notes::add);
            process.begin(time, coordinator, () -> {
                if (progress != null && (outcome = coordinator.solve(1, progress)) != null) {
                    progress = null;
                }
                return TURN_NANOS;
            });
            broker.run(SimulatedBroker.SECOND);
        }

        SolveOutcome solve() {
            return solve(0, () -> {});
        }

        /** Acts once the nodes have sent each other that many messages in this solve. */
        SolveOutcome solve(int messages, Runnable act) {
            int[] left = {messages};
            broker.taps.add(message -> {
                if (message.topic().startsWith(site.topics().node("")) && --left[0] == 0) {
                    broker.after(0, act);
                }
            });
            progress = Progress.SILENT;
            try {
                broker.runUntil(() -> progress == null);
            } finally {
                progress = null;
            }
            return outcome;
        }
    }
}
