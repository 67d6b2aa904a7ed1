/** Delimited text as lines of cells, and as records under a header. */
package sparrow.input.table;
