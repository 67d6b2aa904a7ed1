package sparrow.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.central.L1Problem.Kind;
import sparrow.failure.BadInputException;
import sparrow.instance.Instance;
import sparrow.instance.LibsvmFile;
import sparrow.instance.Recipes;
import sparrow.instance.SampledSignal;
import sparrow.instance.SparseEquations;
import sparrow.problem.Moment;
import sparrow.problem.Problem;
import sparrow.problem.Recipe;
import sparrow.tuning.BetaChoice;
import sparrow.tuning.SoundReadings;

/** What {@code solve} solves: a problem of {@code run}'s, or one whose matrix is never written out. */
final class InstanceOptions {
    @Mixin
    ProblemOptions problem;

    @Option(
            names = "--samples",
            paramLabel = "FILE",
            description = "Lines of time,value from a signal with few DCT coefficients; times count from 0.")
    @Nullable
    Path samples;

    @Option(names = "--length", paramLabel = "N", description = "That signal's length (default: to its last sample).")
    @Nullable
    Integer length;

    @Option(
            names = "--libsvm",
            paramLabel = "FILE",
            description = "Examples of two classes in LIBSVM's format, for logistic regression; needs --beta.")
    @Nullable
    Path libsvm;

    @Option(
            names = "--seed",
            paramLabel = "S",
            defaultValue = "1",
            description = "Seeds a generated problem (default: ${DEFAULT-VALUE}).")
    long seed;

    /** Once loaded with {@code --beta auto}, the error on the readings that were left out. */
    @Nullable
    Double cvRmse;

    /** Once loaded, when each set of readings was taken, if they came from a table. */
    List<Moment> times = List.of();

    /** One problem, or for a range of times one for each. */
    Stream<Instance> load(Consumer<String> notes, Instance.Admission admission) {
        checkCombination();
        if (problem.choosesBeta() || problem.screening.valid != null) {
            return loadDense(notes, admission);
        }
        if (samples != null) {
            return adjusted(SampledSignal.read(samples, length, problem.hints(), notes, admission), notes);
        }
        if (libsvm != null) {
            return adjusted(LibsvmFile.read(libsvm, notes, admission), notes);
        }
        Recipe recipe = recipe();
        if (recipe != null) {
            Instance made = Recipes.make(recipe, seed, admission);
            return adjusted(recipe.plantsOptimum() ? withoutMovedOptimum(made, notes) : made, notes);
        }
        SparseEquations sparse = new SparseEquations(admission);
        Optional<double[]> measurements = problem.sparseEquations(sparse, notes);
        if (measurements.isPresent()) {
            return adjusted(sparse.with(measurements.get()), notes);
        }
        return loadDense(notes, admission);
    }

    @Nullable
    Recipe recipe() {
        return problem.generate == null ? null : new Recipe(problem.generate);
    }

    private Stream<Instance> loadDense(Consumer<String> notes, Instance.Admission admission) {
        Problem read = problem.load(seed, notes);
        Problem loaded = SoundReadings.inOnePlace(read, problem.screening.of(read), notes);
        int rows = loaded.rows().length;
        admission.check(
                Instance.Form.VECTOR, rows, loaded.unknowns(), (double) Double.BYTES * rows * loaded.unknowns());
        BetaChoice choice = problem.chooseBeta(loaded, notes);
        times = loaded.times();
        cvRmse = choice.cvRmse();
        Problem dense = loaded.withBeta(choice.beta());

        return dense.readings().stream().map(readings -> Instance.of(dense, readings));
    }

    /** Without its planted optimum, if the user's β, weights or bound make that no longer the optimum. */
    Instance withoutMovedOptimum(Instance planted, Consumer<String> notes) {
        if (problem.weights == null
                && !problem.nonnegative
                && problem.beta().orElse(planted.beta()) == planted.beta()) {
            return planted;
        }
        notes.accept("the planted optimum is set aside, for it needs the recipe's own beta, no weights and no bound");
        return planted.withTruth(null);
    }

    /** With the user's β, weights and truth in place of its own. */
    private Stream<Instance> adjusted(Instance own, Consumer<String> notes) {
        Instance instance = own.withBeta(problem.beta().orElse(own.beta())).withNonnegative(problem.nonnegative);
        if (instance.beta() == 0 && instance.form().kind() != Kind.LEAST_SQUARES) {
            throw new BadInputException("logistic regression and total variation need a --beta above 0");
        }
        if (instance.nonnegative() && instance.form().kind() != Kind.LEAST_SQUARES) {
            throw new BadInputException("--nonnegative is for least squares, not logistic regression or an image");
        }
        int unknowns = own.a().columns();
        instance = problem.weights(unknowns, notes).map(instance::withWeights).orElse(instance);
        return Stream.of(problem.truth(unknowns, notes).map(instance::withTruth).orElse(instance));
    }

    void checkCombination() {
        List<String> sources = problem.sources();
        if (samples != null) {
            sources.add("--samples");
        }
        if (libsvm != null) {
            sources.add("--libsvm");
        }
        if (sources.size() > 1) {
            throw new BadInputException(String.join(" and ", sources) + " do not go together; give one problem");
        }
        problem.checkCombination();
        boolean implicit = samples != null
                || libsvm != null
                || String.valueOf(problem.generate).matches("(?i)(dct|givens|phantom)\\b.*");
        if (implicit && problem.choosesBeta()) {
            throw new BadInputException("--beta auto and --noise need a problem that run could solve too;"
                    + " give this one its --beta as a number");
        }
        if (length != null && (samples == null || length < 1)) {
            throw new BadInputException(
                    samples == null ? "--length needs --samples" : "--length must be at least 1, not " + length);
        }
    }
}
