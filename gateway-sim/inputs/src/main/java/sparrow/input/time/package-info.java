/** Dates and times of day, as tables write them. */
package sparrow.input.time;
