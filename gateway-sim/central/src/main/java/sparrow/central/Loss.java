package sparrow.central;

/** The misfit of one row, as a function of its prediction z = aᵀx and its reading or label b. */
enum Loss {
    /** (z − b)²/2. */
    SQUARES,
    /** log(1 + exp(−bz)). */
    LOGISTIC;

    double value(double z, double b) {
        return this == SQUARES
                ? (z - b) * (z - b) / 2
                : Math.max(0, -b * z) + StrictMath.log1p(StrictMath.exp(-Math.abs(z)));
    }

    /** The value at z + move less that at z, without the cancellation. */
    double rise(double z, double move, double b) {
        if (this == SQUARES) {
            return move * (z - b + move / 2);
        }
        return Math.abs(move) > 1
                ? value(z + move, b) - value(z, b)
                : StrictMath.log1p(b * descent(z, b) * StrictMath.expm1(-b * move));
    }

    /** Minus the derivative in z: for squares, the residual. */
    double descent(double z, double b) {
        return this == SQUARES ? b - z : b / (1 + StrictMath.exp(b * z));
    }

    double curvature(double z) {
        double odds = StrictMath.exp(-Math.abs(z));
        return this == SQUARES ? 1 : odds / ((1 + odds) * (1 + odds));
    }

    /** The row's share of the dual objective: the least of loss(z) + descent·z. */
    double dualValue(double descent, double b) {
        if (this == SQUARES) {
            return descent * (b - descent / 2);
        }
        double miss = descent * b; // The chance that the label is missed, whose entropy this is.
        return miss == 0 || miss == 1 ? 0 : -miss * StrictMath.log(miss) - (1 - miss) * StrictMath.log1p(-miss);
    }
}
