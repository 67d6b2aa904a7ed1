/** The clocks and the files of a real machine, as the control plane needs them. */
package sparrow.platform;
