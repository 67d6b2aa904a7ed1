package sparrow.solver;

import static sparrow.numeric.Vectors.square;

import java.util.Arrays;
import java.util.function.Supplier;
import sparrow.api.Objective;
import sparrow.numeric.Vectors;
import sparrow.numeric.Workspace;

/**
 * The log-barrier Newton method of Mota's 2009 note, with a warm start, a working set and a crossover.
 *
 * <p>One number steers a solve: its trust radius, the distance that u = Aᵀλ − v is expected to move. Entries further
 * than that below their threshold stay out of the working set, and the first μ is the one that rounds the corner of |y|
 * over a like distance. A solve that outruns its trust radius starts again with a longer one, and in the end from cold.
 */
final class BarrierSolver extends AbstractSolver {
    private static final double TOLERANCE = 1e-14;
    /** Accepted once μ can rise no further: the Schur complement cannot resolve some nearly degenerate problems. */
    private static final double LAST_TOLERANCE = 1e-9;

    private static final double MU_GROWTH = 100;
    /** The corner of |y| is rounded over a width of √τ. A cold start takes this fraction of the scale. */
    private static final double COLD_WIDTH = 0.25;
    /** A warm start's √τ, as a fraction of its trust radius. Most entries move far less than that radius. */
    private static final double WARM_WIDTH = 0.01;
    /** The next trust radius is this many times the last move, */
    private static final double RADIUS_PER_MOVE = 1.5;
    /** or this fraction of the last trust radius if that is more, because one short move is often luck. */
    private static final double RADIUS_DECAY = 0.7;
    /** A warm start is given up once u has moved this many trust radii. */
    private static final double OVERRUN = 16;

    /** As a fraction of the scale: a little above the rounding in u. */
    private static final double LEAST_RADIUS = 1e-13;

    /** With more entries than this on the support or near it, one row's problem is worth a {@link Narrowing}. */
    private static final int BROAD = 256;

    private static final int NARROW_ATTEMPTS = 3;

    /** Long steps are not centred. If μ outruns them, the damped steps that follow crawl along the boundary. */
    private static final double LONG_STEP_MU_GROWTH = 10;

    private static final int LONG_STEPS = 7;
    private static final int WARM_STEP_LIMIT = 30;
    static final int COLD_STEP_LIMIT = 1000;

    private final Supplier<Workspace> workspaces;
    private final Columns columns;
    private final CentralPath path;
    private final SupportCrossover crossover;
    private final Narrowing narrowing;
    private final double[] startLambda;
    /** The next solve's first trust radius, or 0 when there is no warm start. */
    private double trustRadius;
    /** The size of u's terms at the last cold start. */
    private double scale;
    /** Whether the last support was too small to determine λ. */
    private boolean degenerate;
    /** Whether the last solve was broad. */
    private boolean broad;

    BarrierSolver(double[][] rows, Objective objective, Supplier<Workspace> workspaces) {
        super(rows, objective);
        this.workspaces = workspaces;
        columns = new Columns(dual);
        path = new CentralPath(dual, columns, objective.nonnegative());
        crossover = new SupportCrossover(dual, columns, path);
        narrowing = new Narrowing(dual, columns, weights);
        startLambda = new double[rows.length];
    }

    @Override
    public void reset() {
        super.reset();
        trustRadius = 0;
    }

    @Override
    boolean minimise(double[] v, double[] y) {
        Workspace workspace = workspaces.get();
        columns.use(workspace.indices, workspace.rows);
        path.use(workspace.vectors);
        int m = dual.count();
        System.arraycopy(dual.lambda, 0, startLambda, 0, m);
        if (degenerate && trustRadius > 0) {
            // A support that does not span the rows leaves λ free to wander among the other columns, at great cost.
            if (solveWarm(v, LEAST_RADIUS * scale, y) && adoptCrossover(v, y)) {
                return true;
            }
            System.arraycopy(startLambda, 0, dual.lambda, 0, m);
        }
        boolean narrowed =
                broad && m == 1 && !objective.nonnegative() && trustRadius > 0 && solveNarrow(v, workspace, y);
        boolean solved = narrowed;
        while (trustRadius > 0 && !solved) {
            solved = solveWarm(v, trustRadius, y) && adoptCrossover(v, y);
            if (!solved) {
                double moved = distanceMoved();
                trustRadius = moved > trustRadius ? 2 * Math.min(moved, 1e3 * trustRadius) : 16 * trustRadius;
                trustRadius = trustRadius < 1e3 * scale ? trustRadius : 0;
                System.arraycopy(startLambda, 0, dual.lambda, 0, m);
            }
        }
        solved = solved || solveCold(v, y);
        trustRadius =
                Math.max(Math.max(RADIUS_PER_MOVE * distanceMoved(), RADIUS_DECAY * trustRadius), LEAST_RADIUS * scale);
        degenerate = !spansRows();
        broad = (narrowed ? narrowing.breadth() : columns.size()) > BROAD;
        return solved;
    }

    /** Solves on the entries near their threshold alone. If others cross theirs, it goes on from where it has come. */
    private boolean solveNarrow(double[] v, Workspace workspace, double[] y) {
        double first = dual.lambda[0];
        double radius = trustRadius;
        boolean solved = false;
        for (int attempt = 0; attempt < NARROW_ATTEMPTS && !solved && radius < Double.POSITIVE_INFINITY; attempt++) {
            narrowing.choose(v, radius, workspace);
            path.start(v, weights, square(WARM_WIDTH * radius));
            narrowing.enter();
            startLambda[0] = 0;
            boolean settled = takeLongSteps(y);
            double change = settled ? crossover.lambda[0] : 0;
            narrowing.leave(change);
            solved = settled && narrowing.covers(change);
            if (solved) {
                narrowing.extend(change, path.first, workspace, y);
            } else {
                solved = narrowing.check(change, v, y) <= TOLERANCE;
            }
            radius = settled ? Math.max(OVERRUN * narrowing.remainingMove(), LEAST_RADIUS * scale) : Double.NaN;
        }
        startLambda[0] = first;
        dual.lambda[0] = solved ? dual.lambda[0] : first;
        return solved;
    }

    /** Solves on the entries that are near their threshold or past it. */
    private boolean solveWarm(double[] v, double margin, double[] y) {
        writeExcess(v, margin, y);
        columns.choose(y, n - n / 4);
        path.start(v, weights, square(WARM_WIDTH * margin));
        return takeLongSteps(y);
    }

    /** A few long steps, with no centring between them, are nearly always enough from a warm start. */
    private boolean takeLongSteps(double[] y) {
        for (int step = 0; step < LONG_STEPS; step++) {
            path.findNewtonDirection(step == 0 ? path.tau() : path.tau() / LONG_STEP_MU_GROWTH, y);
            boolean spansRows = spansRows();
            if (!(distanceMoved() <= OVERRUN * trustRadius)) {
                return false;
            }
            if (crossover.attempt(y) <= TOLERANCE) {
                return true;
            }
            if (!spansRows) {
                return false;
            }
            path.takePredictorStep();
        }
        return followPath(WARM_STEP_LIMIT, OVERRUN * trustRadius, y);
    }

    private boolean solveCold(double[] v, double[] y) {
        Arrays.fill(dual.lambda, 0);
        scale = Math.max(Math.max(Vectors.maxAbs(v), largestWeight), dual.demand);
        scale = scale > 0 ? scale : 1;
        columns.chooseAll();
        path.start(v, weights, square(COLD_WIDTH * scale));
        boolean solved =
                followPath(COLD_STEP_LIMIT, Double.POSITIVE_INFINITY, y) || crossover.attempt(y) <= LAST_TOLERANCE;
        return adoptCrossover(v, y) && solved;
    }

    /** The note's outer loop: centre, try to cross over, raise μ. Says whether a crossover succeeded. */
    private boolean followPath(int stepLimit, double distanceLimit, double[] scratch) {
        double lastTau = square(1e-15 * dual.leastNorm);
        for (int step = 0; step < stepLimit && path.tau() > lastTau; step++) {
            path.findNewtonDirection(path.tau(), scratch);
            if (!(distanceMoved() <= distanceLimit)) {
                return false;
            }
            if (path.takeDampedStep()) {
                if (crossover.attempt(scratch) <= TOLERANCE) {
                    return true;
                }
                path.findNewtonDirection(path.tau() / MU_GROWTH, scratch);
                path.takePredictorStep();
            }
        }
        return false;
    }

    /** Writes the crossover's answer, and says whether the entries outside the working set are optimal at zero. */
    private boolean adoptCrossover(double[] v, double[] y) {
        System.arraycopy(crossover.lambda, 0, dual.lambda, 0, dual.count());
        if (!columns.complete()) {
            writeExcess(v, 0, y);
        }
        return columns.scatter(path.first, y);
    }

    /** Writes max(|u| + margin − w, 0) for all n entries, with u for |u| under the bound. */
    private void writeExcess(double[] v, double margin, double[] out) {
        double[][] rows = dual.equations.rows;
        double[] offset = v;
        for (int r = 1; r < dual.count(); r++) {
            subtract(offset, dual.lambda[r], rows[r], out);
            offset = out;
        }
        double[] row = rows[0];
        double lambda = dual.lambda[0];
        if (objective.nonnegative()) {
            for (int i = 0; i < out.length; i++) {
                out[i] = Vectors.positivePart(lambda * row[i] - offset[i] + margin - weights[i]);
            }
        } else {
            for (int i = 0; i < out.length; i++) {
                out[i] = Vectors.positivePart(Math.abs(lambda * row[i] - offset[i]) + margin - weights[i]);
            }
        }
        dual.flops += (4L + 2L * dual.count()) * n;
    }

    private static void subtract(double[] from, double factor, double[] row, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = from[i] - factor * row[i];
        }
    }

    /** Whether the columns of the last Newton system or crossover determine λ. */
    private boolean spansRows() {
        return dual.equations.cholesky.rank() >= dual.equations.rank();
    }

    /** An estimate of the largest change in u since this solve began. */
    private double distanceMoved() {
        double sum = 0;
        for (int r = 0; r < dual.count(); r++) {
            sum += square((dual.lambda[r] - startLambda[r]) * dual.equations.peaks[r]);
        }
        return Math.sqrt(sum);
    }
}
