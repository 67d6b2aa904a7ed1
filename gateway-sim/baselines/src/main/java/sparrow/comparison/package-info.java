/** The names, options and demands of the methods that are there for comparison, and are not in the boards' package. */
package sparrow.comparison;
