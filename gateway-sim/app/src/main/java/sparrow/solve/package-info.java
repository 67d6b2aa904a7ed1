/** A problem solved in one place or on MPI ranks, with no network of nodes: its options, its run and its files. */
package sparrow.solve;
