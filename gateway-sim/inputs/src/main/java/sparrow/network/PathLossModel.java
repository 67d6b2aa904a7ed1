package sparrow.network;

import java.util.Map;
import java.util.TreeMap;
import sparrow.energy.LinkBudget;

/** How a signal fades with distance, and how many frames arrive at each strength. The loss is a + b·log₁₀(metres). */
public enum PathLossModel {
    /** As in ns-3, whose receiver locks on to a frame down to 5 dB under the noise. */
    LOG_DISTANCE(46.6777, 30, 0, Oqpsk.NOISE_FLOOR_DBM - 5, -106.58),
    /** As in TSCH-Sim, which loses 100 dB over 200 m and hears nothing beyond. */
    LOGISTIC(100 - 30 * StrictMath.log10(200), 30, 0, -100, -100),
    /** As in the 6TiSCH simulator: free space at 2.4 GHz, and up to 40 dB more for each pair. */
    PISTER_HACK(20 * StrictMath.log10(4 * Math.PI * 2.4e9 / 299_792_458), 20, 40, -97, -97);

    private static final double MEGAHERTZ = 2400;
    static final double MOST_DBM = 200;
    private static final int LONGEST_FRAME_BYTES = 133;
    private static final double LOGISTIC_MIDPOINT_DBM = -96;

    /** Measured delivery at each dB from −97 dBm, as the 6TiSCH simulator tabulates it. */
    private static final double[] MEASURED = {
        0, .1494, .2340, .4071, .6359, .6866, .7476, .8603, .8702, .9324, .9427, .9562, .9611, .9739, .9745, .9844,
        .9854, .9903, 1
    };

    private final double lossAtOneMetreDb;
    private final double lossPerDecadeDb;
    private final double mostShadowDb;
    private final double faintestDbm;
    /** Of the receiver that the model's authors assume. */
    private final double sensitivityDbm;

    PathLossModel(
            double lossAtOneMetreDb,
            double lossPerDecadeDb,
            double mostShadowDb,
            double faintestDbm,
            double sensitivityDbm) {
        this.sensitivityDbm = sensitivityDbm;
        this.lossAtOneMetreDb = lossAtOneMetreDb;
        this.lossPerDecadeDb = lossPerDecadeDb;
        this.mostShadowDb = mostShadowDb;
        this.faintestDbm = faintestDbm;
    }

    /** What is added to the loss at that radio's frequency. The loss of an antenna with no gain goes by its square. */
    static double extraLossDb(LinkBudget radio) {
        return 20 * StrictMath.log10(radio.megahertz() / MEGAHERTZ);
    }

    /** How much fainter a frame that radio can receive than the model's own. Its curve of delivery moves by as much. */
    double extraSensitivityDb(LinkBudget radio) {
        return sensitivityDbm - radio.sensitivityDbm();
    }

    /** The model's own radio, at that power. */
    public LinkBudget ownRadio(double transmitDbm) {
        return new LinkBudget(
                transmitDbm, sensitivityDbm, MEGAHERTZ, new TreeMap<>(Map.of(-MOST_DBM, 0.0, MOST_DBM, 0.0)));
    }

    /** The models do not hold in the near field, so anything closer than a metre counts as one. */
    double lossDb(double metres, double shadowShare) {
        return lossAtOneMetreDb + lossPerDecadeDb * StrictMath.log10(Math.max(1, metres)) + mostShadowDb * shadowShare;
    }

    boolean isAudible(double rssiDbm) {
        return rssiDbm > faintestDbm;
    }

    /** No pair that is further apart is audible. */
    double reachMetres(double txPowerDbm) {
        return StrictMath.pow(10, (txPowerDbm - faintestDbm - lossAtOneMetreDb) / lossPerDecadeDb);
    }

    double delivery(double rssiDbm) {
        if (!isAudible(rssiDbm)) {
            return 0;
        }
        return switch (this) {
            case LOG_DISTANCE -> Oqpsk.delivery(rssiDbm, LONGEST_FRAME_BYTES);
            case LOGISTIC -> 1 / (1 + StrictMath.exp(LOGISTIC_MIDPOINT_DBM - rssiDbm));
            case PISTER_HACK -> interpolated(rssiDbm - faintestDbm);
        };
    }

    /** A strength, within a tenth of a dB of the least, at which at least that share of frames arrives. */
    double rssiFor(double delivery) {
        double rssiDbm = faintestDbm;
        while (delivery(rssiDbm) < delivery) {
            rssiDbm += 0.1;
        }
        return rssiDbm;
    }

    private static double interpolated(double step) {
        int below = (int) step;
        return below >= MEASURED.length - 1
                ? 1
                : MEASURED[below] + (step - below) * (MEASURED[below + 1] - MEASURED[below]);
    }
}
