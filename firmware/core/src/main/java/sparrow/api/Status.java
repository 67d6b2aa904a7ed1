package sparrow.api;

/** How a solve ended. */
public enum Status {
    /** Every live node is within ten times the tolerance of an optimum, and so are its objective and residual. */
    CONVERGED("converged"),
    /** The nodes said converged, and the audit on the laptop disagrees. No node ends with this. */
    INACCURATE("inaccurate"),
    ROUND_LIMIT("round-limit"),
    /** No x satisfies all the rows. */
    INCONSISTENT("inconsistent"),
    /** Deaths split the network, and each part solved only its own rows. */
    PARTITIONED("partitioned"),
    /** Deaths, faults and screening took most of the readings, or there was none. No node ends with this. */
    DEGRADED("degraded"),
    /** Not finished: the status of a solve until it ends. */
    INTERRUPTED("interrupted");

    private final String label;

    Status(String label) {
        this.label = label;
    }

    /** The name in results. */
    public String label() {
        return label;
    }
}
