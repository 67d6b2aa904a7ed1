package sparrow.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.failure.EnvironmentException;
import sparrow.network.Network;
import sparrow.problem.Field;
import sparrow.result.Destination;
import sparrow.run.RunPlan;
import sparrow.scenario.Scenario;
import sparrow.testbed.KeptLinks;
import sparrow.testbed.NodeBundles;
import sparrow.testbed.ReplayFiles;

/** A testbed's deployment, in which a station that comes or goes changes only its own and its neighbours' parts. */
public final class TestbedLayout {
    /** With the box, the links and β as they were chosen, so that no later command chooses others. */
    public final Scenario scenario;

    private final RunOptions options;
    private final Consumer<String> warnings;
    private final Path linksFile;
    private RunPlan plan;
    private @Nullable KeptLinks links;

    /** For the testbed in that folder, which it only reads. */
    public TestbedLayout(RunOptions options, Path folder, Consumer<String> warnings) {
        this.options = options;
        this.warnings = warnings;
        linksFile = folder.toAbsolutePath().resolve(KeptLinks.FILE);
        plan = options.planForSensors(warnings);
        Network network = plan.deployment().network();
        Field field = plan.deployment().problem().field();
        Scenario given = options.scenario();
        Scenario pinned = field == null ? given : given.with("box", field.box().toString());
        if (field != null
                && !given.has("network")
                && !given.has("nodes")
                && Set.copyOf(field.ids()).equals(Set.copyOf(network.ids()))) {
            KeptLinks lattice = KeptLinks.of(network);
            links = lattice.orThoseIn(linksFile, field);
            if (!links.equals(lattice)) {
                plan = laidOutOver(links);
                pinned = pinned.with("network", linksFile.toString());
            }
        }
        scenario = plan.withChosenBeta(pinned);
    }

    /** Messages name the source of the {@code [node.ID]} tables. */
    public NodeBundles bundles(String source) {
        ProblemOptions problem = options.problem;
        var tables = ReplayFiles.converted(scenario.nodeTables(), problem.missing.all(), problem.hints(), warnings);
        EnergyOptions energy = options.energy;
        return new NodeBundles(
                plan.deployment(), plan.firstTime(), source, tables, energy.radio.get(), energy.board.get());
    }

    /** Writes the links for the next provisioning, unless the scenario names a network. */
    public void keepLinks(Destination destination) {
        if (links != null) {
            destination.refuseInput(linksFile, "--out");
            links.keepIn(linksFile);
        }
    }

    /** They are read from a file, as the gateway will read them. The first layout has given any warnings. */
    private RunPlan laidOutOver(KeptLinks kept) {
        try {
            Path draft = Files.createTempFile("sparrow-links", ".csv");
            try {
                kept.write(draft);
                options.set(options.scenario().with("network", draft.toString()));
                return options.planForSensors(given -> {});
            } finally {
                Files.delete(draft);
            }
        } catch (IOException e) {
            throw new EnvironmentException("cannot write a temporary file: " + e.getMessage(), e);
        }
    }
}
