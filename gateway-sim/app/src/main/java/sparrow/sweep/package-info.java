/** Makes the runs of a comparison, here or on other ranks, and keeps them as they end. */
package sparrow.sweep;
