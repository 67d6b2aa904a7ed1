package sparrow.central;

/** A matrix whose entries are in memory, so that its columns can be had without a product. */
interface StoredOperator extends Operator {
    StoredColumn column(int j);

    @Override
    default Operator restrictedTo(int[] columns) {
        return ColumnOperator.of(rows(), columns, this::column);
    }
}
