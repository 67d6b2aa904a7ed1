package sparrow.central;

/** A matrix whose entries are in memory, so that its columns can be had without a product. */
interface StoredOperator extends Operator {
    StoredColumn[] copyColumns(int[] chosen);

    default StoredColumn copyColumn(int j) {
        return copyColumns(new int[] {j})[0];
    }
}
