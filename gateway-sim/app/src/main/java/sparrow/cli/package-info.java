/** The commands: each reads its arguments, hands the work to a package below, and prints. */
package sparrow.cli;
