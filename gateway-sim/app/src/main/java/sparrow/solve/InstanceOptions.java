package sparrow.solve;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.central.L1Problem.Kind;
import sparrow.failure.BadInputException;
import sparrow.instance.Instance;
import sparrow.instance.LibsvmFile;
import sparrow.instance.Recipes;
import sparrow.instance.SampledSignal;
import sparrow.instance.SparseEquations;
import sparrow.options.ProblemOptions;
import sparrow.problem.Moment;
import sparrow.problem.Problem;
import sparrow.problem.Recipe;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.tuning.BetaChoice;
import sparrow.tuning.SoundReadings;

/** What {@code solve} solves: a problem of {@code run}'s, or one whose matrix is never written out. */
final class InstanceOptions extends Options {
    final ProblemOptions problem = include(new ProblemOptions());
    private final Option<Path> samples =
            path("--samples=FILE", "Lines of time,value from a signal with few DCT coefficients; times count from 0.");
    private final Option<Integer> length = whole("--length=N", "That signal's length (default: to its last sample).");
    private final Option<Path> libsvm =
            path("--libsvm=FILE", "Examples of two classes in LIBSVM's format, for logistic regression; needs --beta.");
    final Option<Long> seed = seed("Seeds a generated problem.");
    /** Once loaded with {@code --beta auto}, the error on the readings that were left out. */
    @Nullable
    Double cvRmse;

    /** Once loaded, when each set of readings was taken, if they came from a table. */
    List<Moment> times = List.of();

    /** One problem, or for a range of times one for each. */
    Stream<Instance> load(Consumer<String> notes, Instance.Admission admission) {
        checkCombination();
        if (problem.choosesBeta() || problem.screening.valid.isGiven()) {
            return loadDense(notes, admission);
        }
        if (samples.isGiven()) {
            return adjusted(
                    SampledSignal.read(samples.get(), length.orNull(), problem.hints(), notes, admission), notes);
        }
        if (libsvm.isGiven()) {
            return adjusted(LibsvmFile.read(libsvm.get(), notes, admission), notes);
        }
        Recipe recipe = recipe();
        if (recipe != null) {
            Instance made = Recipes.make(recipe, seed.get(), admission);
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
        return problem.generate.optional().map(Recipe::new).orElse(null);
    }

    private Stream<Instance> loadDense(Consumer<String> notes, Instance.Admission admission) {
        Problem read = problem.load(seed.get(), notes);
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
        if (!problem.weights.isGiven()
                && !problem.nonnegative.is(true)
                && problem.beta().orElse(planted.beta()) == planted.beta()) {
            return planted;
        }
        notes.accept("the planted optimum is set aside, for it needs the recipe's own beta, no weights and no bound");
        return planted.withTruth(null);
    }

    /** With the user's β, weights and truth in place of its own. */
    private Stream<Instance> adjusted(Instance own, Consumer<String> notes) {
        Instance instance =
                own.withBeta(problem.beta().orElse(own.beta())).withNonnegative(problem.nonnegative.is(true));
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
        if (samples.isGiven()) {
            sources.add("--samples");
        }
        if (libsvm.isGiven()) {
            sources.add("--libsvm");
        }
        if (sources.size() > 1) {
            throw new BadInputException(String.join(" and ", sources) + " do not go together; give one problem");
        }
        problem.checkCombination();
        boolean implicit = samples.isGiven()
                || libsvm.isGiven()
                || problem.generate.or("").matches("(?i)(dct|givens|phantom)\\b.*");
        if (implicit && problem.choosesBeta()) {
            throw new BadInputException("--beta auto and --noise need a problem that run could solve too;"
                    + " give this one its --beta as a number");
        }
        length.needs(samples);
        length.atLeast(1);
    }
}
