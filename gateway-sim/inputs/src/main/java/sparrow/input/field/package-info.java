/** Stations and their readings, in whichever layout a table has them. */
package sparrow.input.field;
