/** Plots as SVG. A report shows the same text that a figure's file holds. */
package sparrow.plot;
