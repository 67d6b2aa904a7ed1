/**
 * The messages between a gateway and its nodes, and the nodes' side of that exchange. These are state machines with no
 * thread, socket, file or clock of their own; a platform gives them a {@link Link}, a {@link TimeSource} and a {@link
 * CardFile}.
 */
package sparrow.control;
