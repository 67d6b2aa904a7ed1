/** What lets several processes, and their cores, share one solve. It is internal, and no part of the Java API. */
package sparrow.ranks;
