package sparrow.instance;

import java.util.Arrays;
import java.util.List;
import sparrow.central.Operator;
import sparrow.instance.Instance.Form;
import sparrow.problem.Draws;
import sparrow.problem.Recipe;

/** {@code phantom:SIDE}: Shepp and Logan's head, in Toft's contrasts, seen through some of its 2-D DCT coefficients. */
final class Phantom {
    /** β as a share of the noise's RMS. */
    private static final double BETA_PER_NOISE = 0.4;

    private static final List<Ellipse> ELLIPSES = List.of(
            new Ellipse(1, 0.69, 0.92, 0, 0, 0),
            new Ellipse(-0.8, 0.6624, 0.874, 0, -0.0184, 0),
            new Ellipse(-0.2, 0.11, 0.31, 0.22, 0, -18),
            new Ellipse(-0.2, 0.16, 0.41, -0.22, 0, 18),
            new Ellipse(0.1, 0.21, 0.25, 0, 0.35, 0),
            new Ellipse(0.1, 0.046, 0.046, 0, 0.1, 0),
            new Ellipse(0.1, 0.046, 0.046, 0, -0.1, 0),
            new Ellipse(0.1, 0.046, 0.023, -0.08, -0.605, 0),
            new Ellipse(0.1, 0.023, 0.023, 0, -0.606, 0),
            new Ellipse(0.1, 0.023, 0.046, 0.06, -0.605, 0));

    /** In a square from −1 to 1, with y upwards. */
    private record Ellipse(double brightness, double halfWidth, double halfHeight, double x, double y, double degrees) {
        void paint(double[] pixels, int side) {
            double cos = StrictMath.cos(Math.toRadians(degrees));
            double sin = StrictMath.sin(Math.toRadians(degrees));
            for (int row = 0; row < side; row++) {
                for (int column = 0; column < side; column++) {
                    double right = (2.0 * column + 1) / side - 1 - x;
                    double up = 1 - (2.0 * row + 1) / side - y;
                    double along = (right * cos + up * sin) / halfWidth;
                    double across = (up * cos - right * sin) / halfHeight;
                    pixels[row * side + column] += along * along + across * across <= 1 ? brightness : 0;
                }
            }
        }
    }

    private Phantom() {}

    static Instance generate(Recipe recipe, Draws draws, Instance.Admission admission) {
        recipe.takes("fraction", "snr");
        long side = recipe.side();
        double fraction = recipe.number("fraction", 0.25, value -> value > 0 && value <= 1, "above 0 and at most 1");
        double snr = recipe.snr(15);
        long measured = Math.max(1, Math.round(fraction * side * side));
        admission.check(Form.IMAGE, measured, side * side, 5.0 * Double.BYTES * side * side);

        double[] pixels = new double[(int) (side * side)];
        ELLIPSES.forEach(ellipse -> ellipse.paint(pixels, (int) side));
        // Total variation is blind to the mean, so the coefficient that measures it is always taken.
        int[] others = draws.distinct((int) measured - 1, pixels.length - 1);
        int[] chosen = new int[(int) measured];
        Arrays.setAll(chosen, i -> i == 0 ? 0 : others[i - 1] + 1);
        Operator a = new ImageDct((int) side, chosen);
        double[] b = new double[chosen.length];
        a.multiply(pixels, b);
        double noise = SampledSignal.addNoise(b, snr, draws);
        return new Instance(Form.IMAGE, a, b, BETA_PER_NOISE * noise, null, pixels);
    }
}
