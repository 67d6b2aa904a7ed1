/** Leaves out of a solve the readings that cannot be believed, as docs/internals/screening.md describes. */
package sparrow.screening;
