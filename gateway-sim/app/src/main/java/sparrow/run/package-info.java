/** A run from its first solve to its files, whatever asked for it and whatever carries its messages. */
package sparrow.run;
