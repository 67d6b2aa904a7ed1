package sparrow.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import sparrow.instance.Instance;
import sparrow.instance.Recipes;
import sparrow.problem.Recipe;
import sparrow.result.Fields;
import sparrow.result.Json;
import sparrow.result.OutputFolder;
import sparrow.result.OutputFolder.Content;
import sparrow.run.ExitCode;
import sparrow.run.Heap;
import sparrow.scenario.Option;
import sparrow.solve.ProblemFiles;

/** {@code sparrow generate}. */
final class GenerateCommand extends TerminalCommand {
    private final Option<String> recipe = text("KIND", "The recipe.");
    private final Option<Long> seed = seed("Chooses the problem.");
    private final OutputOptions output = include("Output", new OutputOptions(this));

    GenerateCommand() {
        super(
                "generate",
                "Write a problem and its known answer.",
                "KIND is a recipe for M rows, N unknowns and K nonzeros. Settings follow it, as in "
                        + "givens:2000x1000:10:cond=1e8.%n" + "  gaussian:MxN:K  Entries N(0, 1/M)%n"
                        + "  dct:MxN:K       M samples of a signal with K DCT coefficients%n"
                        + "                    snr (no noise)%n"
                        + "  givens:MxN:K    Chosen singular values, and a planted optimum%n"
                        + "                    cond of A'A (1e4), smallest singular value (0.1),%n"
                        + "                    spacing (log, or linear), stages of rotations (2),%n"
                        + "                    low (high/100) and high (10) nonzero, beta (1)%n"
                        + "  phantom:SIDE    The Shepp-Logan image, for total variation%n"
                        + "                    fraction measured (0.25), snr in dB (15)");
    }

    @Override
    int run(Terminal terminal) {
        Recipe parsed = new Recipe(recipe.get());
        OutputFolder folder = output.claim(ProblemFiles.NAMES);
        Instance instance = Recipes.make(
                parsed, seed.get(), (form, rows, columns, bytes) -> Heap.require(rows, columns, bytes, ""));
        Map<String, Content> files = ProblemFiles.of(instance, parsed, seed.get());
        Path written = folder.write(files);

        int rows = instance.a().rows();
        int unknowns = instance.a().columns();
        Fields fields = new Fields()
                .and("format", 1)
                .and("rows", rows)
                .and("unknowns", unknowns)
                .and("beta", instance.beta())
                .and("folder", written)
                .and("files", List.copyOf(files.keySet()));
        String summary = "Wrote a " + rows + " x " + unknowns + " problem: " + String.join(", ", files.keySet())
                + "\nSolve it with: sparrow solve " + written.resolve(ProblemFiles.SCENARIO) + "\n";
        print(output.json.is(true) ? Json.of(fields) : summary);
        return ExitCode.SOLVED;
    }
}
