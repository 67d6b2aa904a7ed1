/**
 * The gateway, which starts solves and gathers their results; hosts of virtual nodes; and the embedded broker. {@link
 * sparrow.gateway.Coordinator} and all that it uses are state machines with no I/O.
 */
package sparrow.gateway;
