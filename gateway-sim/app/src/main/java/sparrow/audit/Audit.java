package sparrow.audit;

/**
 * How far a network's answer is from the optimum, each figure relative and at the worst live node.
 *
 * @param objectiveGap |f(x) − f*| over f*
 * @param distance from the nearest optimum x*, over ‖x*‖
 * @param residual ‖Ax − b‖ over ‖b‖ in basis pursuit; when denoising, ‖Ax − Ax*‖ over ‖b‖
 */
public record Audit(double objectiveGap, double distance, double residual) {
    /** What {@code converged} promises, in tolerances. */
    public static final double PROMISED_TOLERANCES = 10;

    /** Whether the answer is further off than {@code converged} promises. Denoising promises no residual. */
    public boolean refutes(double tolerance, double beta) {
        double worst = Math.max(Math.max(objectiveGap, distance), beta == 0 ? residual : 0);
        return !(worst <= PROMISED_TOLERANCES * tolerance);
    }

    /** The worse of each figure. */
    public Audit worse(Audit other) {
        return new Audit(
                Math.max(objectiveGap, other.objectiveGap),
                Math.max(distance, other.distance),
                Math.max(residual, other.residual));
    }
}
