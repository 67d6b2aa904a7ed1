/** The options of a run, by subject, and the deployment and transport that they come to. */
package sparrow.options;
