package sparrow.instance;

import sparrow.problem.Draws;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.problem.Recipe;
import sparrow.ranks.Ranks;

/** Makes the problem of any {@link Recipe}, for the central solvers. */
public final class Recipes {
    private Recipes() {}

    public static Instance make(Recipe recipe, long seed, Instance.Admission admission) {
        return switch (recipe.kind()) {
            case "dct" -> SampledSignal.generate(recipe, new Draws(seed), admission);
            case "givens" -> new GivensProblem(recipe, new Draws(seed), admission, Ranks.alone()).generate();
            case "phantom" -> Phantom.generate(recipe, new Draws(seed), admission);
            default -> {
                Problem problem = Generators.generate(
                        recipe,
                        seed,
                        (rows, columns) -> admission.check(
                                Instance.Form.VECTOR, rows, columns, (double) Double.BYTES * rows * columns));
                yield Instance.of(problem, problem.readings().get(0));
            }
        };
    }
}
