package sparrow.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event.Sent;
import sparrow.deploy.SolveOutcome;
import sparrow.energy.Joules;
import sparrow.energy.Usage;
import sparrow.problem.Generators;
import sparrow.profile.Profiles;
import sparrow.setup.Partition;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;

/** A small simulated solve, with every message that its nodes sent. */
record Recording(Deployment deployment, List<Packet> packets, SolveOutcome outcome) {
    static Deployment deployment(String radio, AlgorithmKind algorithm, String shape, int nodes, long seed) {
        Deployment usual = Deployments.of(algorithm, Generators.generate("gaussian:18x40:2", seed), shape, nodes, seed);
        return new Deployment(
                usual.problem(),
                usual.network(),
                usual.dealtRows(),
                algorithm.provider(Partition.ROWS),
                usual.settings(),
                Profiles.radio(radio),
                usual.board(),
                Optional.empty(),
                usual.power());
    }

    static Recording of(Deployment deployment, Faults faults) {
        List<Packet> packets = new ArrayList<>();
        try (var simulator = new Simulator(deployment, faults, 1)) {
            SolveOutcome outcome = simulator.solve(0, event -> {
                if (event instanceof Sent sent && sent.sender() >= 0 && opensMessage(sent.fragment())) {
                    Sent.Fragment first = sent.fragment();
                    packets.add(new Packet(
                            sent.startNanos(), sent.sender(), sent.addressee(), first.identity(), first.message()));
                }
            });
            return new Recording(deployment, packets, outcome);
        }
    }

    private static boolean opensMessage(Sent.Fragment part) {
        return part != null && part.index() == 0 && !part.isRetry();
    }

    Joules joules(int node) {
        return Joules.of(usage(node), deployment.radio(), deployment.board());
    }

    Usage usage(int node) {
        return outcome.nodes().get(node).usage();
    }

    int[][] neighbours() {
        return deployment.network().neighbours();
    }
}
