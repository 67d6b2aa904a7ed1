package sparrow.central;

/** The work of one solve so far. */
final class Effort {
    int iterations;
    int pivots;
    long products;
    long operations;
}
