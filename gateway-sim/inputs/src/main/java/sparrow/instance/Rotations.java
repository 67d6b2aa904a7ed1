package sparrow.instance;

import org.jspecify.annotations.Nullable;

/**
 * An orthogonal matrix G, as stages of Givens rotations by one angle. Even stages turn the planes
 * (0, 1), (2, 3)… and odd ones (1, 2), (3, 4)…, so a row of G has up to twice as many nonzeros as there are stages.
 */
record Rotations(GivensSlice slice, int stages) {
    /** The angle is 2π/3, as in Fountoulakis and Gondzio's experiments. */
    static final double COS = -0.5;

    static final double SIN = Math.sqrt(0.75);

    /** Writes G or Gᵀ times the source into the first entries of another vector, each times its factor if given. */
    void apply(boolean transposed, Halo.Source source, double @Nullable [] factors, double[] out) {
        new Halo(slice, stages, source).eachWindow((part, window) -> {
            turn(transposed, window, part.start() - stages);
            if (factors == null) {
                System.arraycopy(window, stages, out, part.offset(), part.length());
            } else {
                for (int i = 0, j = part.offset(); i < part.length(); i++, j++) {
                    out[j] = factors[j] * window[stages + i];
                }
            }
        });
    }

    /** The entries of G's row j from place j − stages to j + stages. No other is nonzero. */
    double[] row(long j) {
        double[] window = new double[2 * stages + 1];
        window[stages] = 1;
        turn(true, window, j - stages);
        return window;
    }

    /** Takes the entries from that place on through all the stages. Each stage spoils one more at either end. */
    private void turn(boolean transposed, double[] window, long place) {
        int from = (int) Math.max(0, -place);
        int last = (int) Math.min(window.length, slice.rankOfA - place) - 1;
        double sin = transposed ? -SIN : SIN;
        for (int step = 0; step < stages; step++) {
            int stage = transposed ? stages - 1 - step : step;
            turnPlanes(window, from + (int) ((place + from + stage) % 2), last, sin);
        }
    }

    private static void turnPlanes(double[] window, int from, int last, double sin) {
        for (int i = from; i < last; i += 2) {
            double first = window[i];
            window[i] = COS * first - sin * window[i + 1];
            window[i + 1] = sin * first + COS * window[i + 1];
        }
    }
}
