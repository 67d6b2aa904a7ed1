/** Users' files as bytes and as text, and how they spell a number. */
package sparrow.input;
