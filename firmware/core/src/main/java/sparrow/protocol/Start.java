package sparrow.protocol;

/**
 * The signal to solve, the same at every node.
 *
 * @param solve a number that no recent solve on this network had
 * @param warm whether the last solve had these same nodes from start to finish, so that this one may go on from there
 * @param absent the rising numbers of nodes known to be gone, which spares their neighbours the wait
 */
public record Start(long solve, boolean warm, int[] absent) {}
