package sparrow.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Deployments.TOLERANCE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.jupiter.api.Test;
import sparrow.api.Status;
import sparrow.audit.Auditor;
import sparrow.codec.CodecKind;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Turn;
import sparrow.numeric.Vectors;
import sparrow.problem.Problem;
import sparrow.result.SolveResult;
import sparrow.result.Totals;
import sparrow.setup.Finish;
import sparrow.setup.Partition;
import sparrow.setup.Settings;
import sparrow.sim.Faults;
import sparrow.solver.SolverKind;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;
import sparrow.testing.Oracle;
import sparrow.testing.RandomCases;

/** On the kinds of problem that people bring, the default is right, and no method says converged when it is not. */
class RealisticProblemsTest {
    private record Method(AlgorithmKind algorithm, Finish finish, CodecKind codec, Partition partition) {
        static Method usual(AlgorithmKind algorithm) {
            return new Method(algorithm, Finish.PROOF, CodecKind.ADAPTIVE, Partition.ROWS);
        }
    }

    /** These are quick, and meet every problem. */
    private static final List<Method> ON_THE_TREE = List.of(
            Method.usual(AlgorithmKind.TREE),
            Method.usual(AlgorithmKind.COLLECT_ROWS),
            Method.usual(AlgorithmKind.COLLECT_READINGS));

    private static final List<AlgorithmKind> BY_ROWS = List.of(
            AlgorithmKind.D_ADMM,
            AlgorithmKind.D_LASSO,
            AlgorithmKind.MM_NGS,
            AlgorithmKind.MM_DQA,
            AlgorithmKind.DOUBLE_NESTEROV);
    private static final List<AlgorithmKind> BY_COLUMNS = List.of(
            AlgorithmKind.D_ADMM,
            AlgorithmKind.D_LASSO,
            AlgorithmKind.MM_NGS,
            AlgorithmKind.MM_DQA,
            AlgorithmKind.SMBBP);

    /** A false stop comes early, so the slow methods need not run to the usual cap. */
    private static final int MOST_ROUNDS = 1500;

    private static final double DELTA = 1e-3;

    private final Map<String, Integer> endings = new ConcurrentSkipListMap<>();

    @Test
    void theDefaultIsRightAndNoMethodIsFalselyConverged() {
        long[] seeds = RandomCases.seeds(90);
        Arrays.stream(seeds).parallel().forEach(seed -> {
            try {
                draw(seed);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("replay with -Dtest=RealisticProblemsTest -Dseed=" + seed, failure);
            }
        });
        System.out.println(seeds.length + " realistic problems: " + endings);
    }

    private void draw(long seed) {
        Deployment usual = Deployments.realistic(AlgorithmKind.D_ADMM, seed);
        Problem problem = usual.problem();
        double[] optimum = Oracle.solve(problem);

        Totals byDefault = check("default", usual, optimum);
        assertThat(byDefault.status()).isEqualTo(Status.CONVERGED);
        assertThat(byDefault.proof().proved()).isTrue();

        ON_THE_TREE.forEach(method -> check(method.algorithm().name(), with(method, usual), optimum));
        Method method = slowMethod(new SplittableRandom(~seed), problem.beta() == 0);
        boolean byColumns = method.partition() == Partition.COLUMNS;
        Deployment other =
                with(method, byColumns ? Deployments.of(AlgorithmKind.D_ADMM, problem, "star", 4, seed) : usual);
        check(
                byColumns ? "by columns" : "by rows",
                other,
                other.regularisation() > 0 ? Oracle.solveRegularised(problem, DELTA) : optimum);
    }

    /** Half are D-ADMM, with any finish and codec. */
    private static Method slowMethod(SplittableRandom random, boolean basisPursuit) {
        CodecKind codec = CodecKind.values()[random.nextInt(CodecKind.values().length)];
        if (random.nextBoolean()) {
            Finish finish = random.nextInt(4) == 0 ? Finish.PROOF : Finish.ESTIMATE;
            return new Method(AlgorithmKind.D_ADMM, finish, codec, Partition.ROWS);
        }
        boolean byColumns = basisPursuit && random.nextBoolean();
        List<AlgorithmKind> kinds = byColumns ? BY_COLUMNS : BY_ROWS;
        return new Method(
                kinds.get(random.nextInt(kinds.size())),
                Finish.ESTIMATE,
                codec,
                byColumns ? Partition.COLUMNS : Partition.ROWS);
    }

    private static Deployment with(Method method, Deployment usual) {
        var settings = new Settings(
                        usual.problem().beta(),
                        SolverKind.BARRIER,
                        method.codec(),
                        OptionalDouble.empty(),
                        TOLERANCE,
                        MOST_ROUNDS,
                        true)
                .withFinish(method.finish())
                .with("delta", DELTA);

        return new Deployment(
                usual.problem(),
                usual.network(),
                usual.dealtRows(),
                method.algorithm().provider(method.partition()),
                settings,
                usual.radio(),
                usual.board(),
                usual.deadAfter(),
                usual.power());
    }

    /** The status that a user would see must agree with the oracle, either way. */
    private Totals check(String group, Deployment deployment, double[] optimum) {
        SolveOutcome outcome = Deployments.simulate(deployment, Faults.none(1));
        var auditor = new Auditor(deployment, Auditor.Mode.AUTO, note -> endings.merge(note, 1, Integer::sum));
        Totals totals = SolveResult.of(deployment, Turn.of(0), outcome, auditor.check(0, outcome))
                .totals();
        double worst = Deployments.worstError(outcome, optimum);
        for (NodeReport node : outcome.nodes()) {
            worst = Math.max(worst, shortfall(deployment, node.estimate(), optimum));
        }
        String what = deployment.algorithm() + ", " + group + ", " + deployment.settings();
        if (totals.status() == Status.CONVERGED) {
            assertThat(worst).as(what).isLessThanOrEqualTo(10 * TOLERANCE);
        } else if (totals.status() == Status.INACCURATE) {
            assertThat(worst).as(what).isGreaterThan(9 * TOLERANCE);
        }
        endings.merge(group + " " + totals.status().label(), 1, Integer::sum);
        return totals;
    }

    /** The relative error in the objective or, in basis pursuit, the residual if that is larger. */
    private static double shortfall(Deployment deployment, double[] x, double[] optimum) {
        Problem problem = deployment.problem();
        double half = deployment.regularisation() / 2;
        double reached = problem.objective(0, x) + half * Vectors.squaredNorm(x);
        double best = problem.objective(0, optimum) + half * Vectors.squaredNorm(optimum);
        double residual = problem.residual(0, x) / problem.residual(0, new double[x.length]);
        return Math.max(Math.abs(reached / best - 1), problem.beta() == 0 ? residual : 0);
    }
}
