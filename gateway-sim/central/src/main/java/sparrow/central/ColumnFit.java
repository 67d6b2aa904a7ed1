package sparrow.central;

import java.util.Arrays;
import sparrow.numeric.UpdatableQr;
import sparrow.numeric.Vectors;

/** A least-squares fit by columns that come and go. It keeps the target as Q·coordinates + remainder. */
final class ColumnFit {
    private final Model model;
    private final UpdatableQr qr;
    private final double[] coordinates;
    private final double[] remainder;

    /** The target becomes the part that the columns cannot reach, which the caller may scale. */
    ColumnFit(Model model, double[] target) {
        this.model = model;
        qr = new UpdatableQr(model.rows, model.rank());
        coordinates = new double[model.rank()];
        remainder = target;
    }

    int size() {
        return qr.size();
    }

    /** Takes the column, which is overwritten, if it is independent and would get a coefficient of that sign. */
    boolean offer(double[] column, double sign) {
        int place = size();
        model.count(2L * place * model.rows);
        if (!qr.append(column, new double[place])) {
            return false;
        }
        if (sign * Vectors.dot(qr.direction(place), remainder) > 0) {
            return true;
        }
        qr.remove(place, coordinates);
        return false;
    }

    /** Moves the last column's share out of the remainder. */
    void absorbLast() {
        int last = size() - 1;
        coordinates[last] = Vectors.dot(qr.direction(last), remainder);
        Vectors.axpy(-coordinates[last], qr.direction(last), remainder);
    }

    void remove(int place) {
        qr.remove(place, coordinates);
        model.count(4L * (size() - place) * model.rows);
        Vectors.axpy(coordinates[size()], qr.direction(size()), remainder);
    }

    /** Takes out of the remainder what rounding has left in the span. */
    void purify() {
        project(remainder, coordinates);
    }

    double[] coefficients() {
        return solve(Arrays.copyOf(coordinates, size()));
    }

    /** The coefficients of the fit to another vector, which is overwritten. */
    double[] coefficients(double[] target) {
        double[] inQ = new double[size()];
        project(target, inQ);
        return solve(inQ);
    }

    /** Adds to y the shortest vector whose products with the columns are those given: Q·R⁻ᵀ·products. */
    void addWithProducts(double[] products, double[] y) {
        qr.solveTransposed(products);
        qr.addCombination(products, y);
        model.count((long) size() * (model.rows + size() / 2));
    }

    private double[] solve(double[] inQ) {
        qr.solve(inQ);
        model.count((long) size() * size() / 2);
        return inQ;
    }

    private void project(double[] vector, double[] inQ) {
        qr.project(vector, inQ);
        model.count(2L * size() * model.rows);
    }
}
