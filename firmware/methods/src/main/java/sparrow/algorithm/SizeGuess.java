package sparrow.algorithm;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Convergecast;
import sparrow.api.LocalData;
import sparrow.numeric.Vectors;

/** ‖x‖₂ from the readings alone: for incoherent rows it is about √(n · mean(b²/‖a‖²)). */
final class SizeGuess implements Convergecast.Content {
    private static final int SUM_BITS = 22;

    private final LocalData data;
    /** How many rows have a reading and are not zero, and the sum of b²/‖a‖² over them. */
    int rows;

    private double sum;

    /** Whether a zero row has a reading that is not zero. */
    boolean contradiction;

    SizeGuess(LocalData data) {
        this.data = data;
    }

    /** Starts from this node's rows. Gaps and zero rows say nothing about the size. */
    void start(double[] readings) {
        rows = 0;
        sum = 0;
        contradiction = false;
        for (int r = 0; r < readings.length; r++) {
            double squaredLength = Vectors.squaredNorm(data.rows()[r]);
            if (Double.isNaN(readings[r])) {
                continue;
            }
            if (squaredLength > 0) {
                rows++;
                sum += readings[r] * readings[r] / squaredLength;
            } else {
                contradiction |= readings[r] != 0;
            }
        }
    }

    double norm() {
        return rows == 0 ? 0 : Math.sqrt(data.unknowns() * sum / rows);
    }

    @Override
    public void write(BitWriter out) {
        out.varint(rows);
        out.shortFloat(sum, SUM_BITS);
        out.flag(contradiction);
    }

    @Override
    public void read(BitReader in) {
        rows += in.varint();
        sum += in.shortFloat(SUM_BITS);
        contradiction |= in.flag();
    }
}
