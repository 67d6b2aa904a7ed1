/** Matrices and vectors: delimited text, Matrix Market, NumPy and MATLAB. */
package sparrow.input.array;
