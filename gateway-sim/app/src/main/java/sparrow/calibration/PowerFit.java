package sparrow.calibration;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import sparrow.calibration.MeteredRun.Observation;

/** The least-squares line watts = idle + compute × duty. A standard error is NaN where there is none to give. */
record PowerFit(double idleWatts, double idleError, double computeWatts, double computeError) {
    /** A slope counts if it is this many standard errors above zero. */
    private static final double LEAST_SIGNIFICANCE = 4;

    /** Duties that span less than this differ by too few milliwatts for any of these meters. */
    private static final double LEAST_SPAN_OF_DUTY = 0.01;

    static PowerFit of(List<Observation> points, double givenComputeWatts) {
        var line = new SimpleRegression();
        points.forEach(point -> line.addData(point.duty(), point.watts()));
        var duties = points.stream().mapToDouble(Observation::duty).summaryStatistics();
        // Two points give the slope no error, which is NaN and fails the test.
        if (duties.getMax() - duties.getMin() >= LEAST_SPAN_OF_DUTY
                && line.getIntercept() > 0
                && line.getSlope() > LEAST_SIGNIFICANCE * line.getSlopeStdErr()) {
            return new PowerFit(line.getIntercept(), line.getInterceptStdErr(), line.getSlope(), line.getSlopeStdErr());
        }
        var idle = new SummaryStatistics();
        points.forEach(point -> idle.addValue(point.watts() - givenComputeWatts * point.duty()));
        double idleError = points.size() == 1 ? Double.NaN : Math.sqrt(idle.getVariance() / points.size());
        return new PowerFit(idle.getMean(), idleError, givenComputeWatts, Double.NaN);
    }

    /** False where the nodes were too alike to tell computing from idling, so that it was kept as given. */
    boolean computeFitted() {
        return !Double.isNaN(computeError);
    }

    double joules(Observation point) {
        return idleWatts * point.seconds() + computeWatts * point.computeSeconds() + point.radioJoules();
    }
}
