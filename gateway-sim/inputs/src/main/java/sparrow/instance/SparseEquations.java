package sparrow.instance;

import sparrow.input.array.SparseSink;
import sparrow.instance.Instance.Form;

/** A user's sparse matrix, on its way from a file to a problem. */
public final class SparseEquations implements SparseSink {
    private final Instance.Admission admission;
    private final Entries entries = new Entries();
    private int columnCount;

    public SparseEquations(Instance.Admission admission) {
        this.admission = admission;
    }

    @Override
    public void begin(long rows, long columns, long count) {
        admission.check(Form.VECTOR, rows, columns, (double) Entries.BYTES_EACH * count + 16.0 * rows + 16.0 * columns);
        columnCount = (int) columns;
    }

    @Override
    public void add(int row, int column, double value) {
        entries.add(row, column, value);
    }

    /** Basis pursuit for the matrix that was read and one measurement for each of its rows. */
    public Instance with(double[] measurements) {
        return new Instance(
                Form.VECTOR, entries.toOperator(measurements.length, columnCount), measurements, 0, null, null);
    }
}
