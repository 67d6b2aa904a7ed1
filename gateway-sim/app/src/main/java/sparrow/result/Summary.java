package sparrow.result;

import static sparrow.result.Units.count;
import static sparrow.result.Units.rounded;
import static sparrow.result.Units.scaled;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.deploy.Cause;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.deploy.PowerPlan.Between;
import sparrow.deploy.RunLength;
import sparrow.deploy.SolvedReadings;
import sparrow.deploy.Span;
import sparrow.energy.Joules;
import sparrow.energy.Usage;
import sparrow.network.Network;
import sparrow.problem.Problem;
import sparrow.protocol.ProofReport;
import sparrow.screening.Quality;
import sparrow.setup.Finish;
import sparrow.tuning.BetaChoice;

/** A result in a few lines, for a person. It is ASCII, so that any terminal shows it. */
public final class Summary {
    /** An entry this far below the largest is counted as zero. */
    private static final double NEGLIGIBLE = 1e-4;

    private final RunResult result;
    private final Deployment deployment;
    private final Totals totals;
    private final StringBuilder text = new StringBuilder();

    private Summary(RunResult result) {
        this.result = result;
        deployment = result.deployment();
        totals = result.totals();
    }

    /** The lines, each with its line end. */
    public static String of(RunResult result) {
        Summary summary = new Summary(result);
        summary.text.append(verdict(result)).append("\n\n");
        summary.setting();
        summary.answer();
        summary.cost();
        summary.lifetime();
        summary.battery();
        return summary.text.toString();
    }

    /** One solve in one line, without its end. */
    public static String brief(Totals solve) {
        return solve.status().label() + " after " + count(solve.rounds(), "round") + ", "
                + scaled(solve.cost().joules().traffic(), "J") + " of traffic"
                + (solve.missing().isEmpty() ? "" : ", " + count(solve.missing().size(), "node") + " missing")
                + (solve.faults().isEmpty() ? "" : ", " + count(solve.faults().size(), "node") + " with a fault")
                + (solve.leftOut().screened().isEmpty()
                        ? ""
                        : ", left out " + solve.leftOut().screened());
    }

    /** How the run ended, and what to do about it. */
    public static String verdict(RunResult result) {
        Totals totals = result.totals();
        String rounds = count(totals.rounds(), "round");
        int solves = result.solves();
        String verdict = switch (totals.status()) {
            case CONVERGED -> "Converged in " + rounds + (totals.proof().proved() ? ", with a proof." : ".");
            case INACCURATE ->
                "Inaccurate after " + rounds + ": the nodes stopped, but the audit refutes their answer"
                        + (totals.audit() == null ? "" : " (" + offBy(totals.audit()) + ")") + ". " + remedy(result);
            case ROUND_LIMIT -> "Not converged (round-limit) after " + rounds + ". Raise --max-rounds or --tolerance.";
            case INCONSISTENT ->
                "Inconsistent after " + rounds + ": no x fits every row. For noisy readings, use --beta auto.";
            case PARTITIONED ->
                "Partitioned after " + rounds + ": deaths split the network, and each part solved alone.";
            case DEGRADED -> "Degraded after " + rounds + ": " + whyDegraded(result);
            case INTERRUPTED -> "Interrupted after " + rounds + ".";
        };
        Double usefulSeconds = result.lifetime().usefulSeconds();
        if (result.deployment().power().length().equals(RunLength.LIFE) && usefulSeconds != null && usefulSeconds > 0) {
            verdict = "Useful for " + Units.duration(usefulSeconds)
                    + (totals.status() == Status.CONVERGED
                            ? "."
                            : "; the first solve to fall short was "
                                    + totals.status().label() + ".");
        }
        return solves == 1
                ? verdict
                : verdict + " Of " + solves + " solves, " + result.convergedSolves() + " converged.";
    }

    private static String whyDegraded(RunResult result) {
        Totals totals = result.totals();
        if (totals.missing().size() == totals.nodes()) {
            return "every node died." + (result.deployment().power().drains() ? " Try a larger --battery." : "");
        }
        SolvedReadings readings = result.last().solved();
        boolean atSinkOnly = result.deployment().settings().answerAtRootOnly();
        if (result.solves() == 1 && atSinkOnly && !readings.areTooFew()) {
            return "the sink died, and no other node was to learn the answer.";
        }
        String cause = result.solves() > 1
                ? "too few readings were left in some solves" + (atSinkOnly ? ", or the sink died in them" : "")
                : readings.count(Quality.OK) + " of " + count(readings.values().length, "reading") + " could be used";
        return cause + (result.deployment().problem().field() == null ? "." : ", which gives no map.");
    }

    /** An audit's figures, as part of a sentence. */
    public static String offBy(Audit audit) {
        return String.format(
                Locale.ROOT,
                "x is %.1e from the optimum, the objective %.1e, the fit %.1e",
                audit.distance(),
                audit.objectiveGap(),
                audit.residual());
    }

    private static String remedy(RunResult result) {
        Deployment deployment = result.deployment();
        boolean admmByRows = result.algorithm().equals("d-admm") && !deployment.isByColumns();
        if (result.totals().fellBack()) {
            return "Raise --max-columns, so that the root has room for a proof.";
        } else if (admmByRows && deployment.settings().finish() == Finish.ESTIMATE) {
            return "Try --finish proof.";
        }
        return admmByRows || result.algorithm().equals("tree")
                ? "The problem is too sensitive for double precision: centre and scale its columns, or raise --beta."
                : "Try the default method, which proves its answer, or a smaller --tolerance.";
    }

    public static String problem(Deployment deployment) {
        Problem problem = deployment.problem();
        return count(problem.rows().length, "row") + ", " + count(problem.unknowns(), "unknown") + ", "
                + (problem.beta() == 0 ? "basis pursuit" : "denoising at beta = " + problem.beta());
    }

    /** How β was chosen, as part of a sentence, if it was not given. */
    public static Optional<String> betaChoice(BetaChoice choice) {
        Double error = choice.cvRmse();
        return error != null
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "chosen by cross-validation; readings left out are predicted to %.3g (RMS)",
                        error))
                : Optional.ofNullable(choice.noise()).map(noise -> "chosen so that the residual's RMS is " + noise);
    }

    public static String network(Deployment deployment) {
        Network network = deployment.network();
        return count(network.size(), "node") + ", " + count(network.links(), "link")
                + (network.links() < network.linksHeard() ? " in use of " + network.linksHeard() : "") + ", diameter "
                + network.diameter() + ", "
                + count(Arrays.stream(network.colours()).distinct().count(), "colour");
    }

    /** The indices of the entries that are not negligible beside the largest. */
    public static int[] nonzeros(double[] signal) {
        double largest = Arrays.stream(signal).map(Math::abs).max().orElse(0);
        return IntStream.range(0, signal.length)
                .filter(k -> Math.abs(signal[k]) > NEGLIGIBLE * largest)
                .toArray();
    }

    private void setting() {
        line("Problem", problem(deployment));
        betaChoice(result.betaChoice()).ifPresent(how -> line("Beta", how));
        line("Network", network(deployment));
        if (!deployment.given().isEmpty()) {
            line("Given", String.join(" and ", deployment.given()) + ", free of charge");
        }
        if (!totals.missing().isEmpty()) {
            line("Missing", String.join(", ", totals.missing()));
        }
        if (!totals.leftOut().screened().isEmpty()) {
            line("Screened", totals.leftOut().screened());
        }
        if (!totals.leftOut().excluded().isEmpty()) {
            line("Only relay", totals.leftOut().excluded());
        }
        if (totals.fellBack()) {
            line("Fallback", "the proof outgrew the root, and the nodes went on with D-ADMM. Raise --max-columns.");
        }
        totals.faults().forEach((id, reason) -> line("Fault", "node " + id + ": " + reason));
    }

    private void answer() {
        int nonzeros = nonzeros(result.last().estimate()).length;
        line(
                result.solves() == 1 ? "Answer" : "Last answer",
                String.format(
                        Locale.ROOT,
                        "%s, objective %.7g, residual %.1e",
                        count(nonzeros, "nonzero"),
                        totals.objective(),
                        totals.residual()));
        if (totals.error() != null) {
            line("Error", String.format(Locale.ROOT, "%.1e from the truth, at the worst node", totals.error()));
        }
        Holdout holdout = totals.get(Figure.HOLDOUT);
        if (holdout.readings() > 0) {
            line(
                    "Holdout",
                    "the map misses " + count(holdout.readings(), "held-out reading") + " by " + rounded(holdout.rmse())
                            + " (RMS)");
        }
        if (totals.audit() != null) {
            line("Audit", offBy(totals.audit()));
        }
        ProofReport proof = totals.proof();
        if (proof.finishRounds() > 0) {
            line(
                    "Finish",
                    count(proof.finishRounds(), "round") + " and " + scaled(proof.finishJoules(), "J")
                            + " of the traffic; it added " + count(proof.figure(Totals.ADDED_COLUMNS), "column"));
        }
    }

    private void cost() {
        Usage sent = totals.cost().usage();
        Joules joules = totals.cost().joules();
        int busiest = result.busiestNode();
        line(
                "Sent",
                count(sent.messages(), "message") + " (" + scaled((double) sent.payloadBytes(), "B") + ") in "
                        + count(sent.frames(), "frame") + " (" + scaled((double) sent.airBytes(), "B") + " on air), "
                        + count(sent.retransmissions(), "retransmission"));
        ControlTraffic controlTraffic = totals.controlTraffic();
        boolean onBroker = controlTraffic.messages() > 0;
        if (onBroker) {
            line(
                    "Observing",
                    count(controlTraffic.messages(), "message") + " (" + scaled((double) controlTraffic.bytes(), "B")
                            + ") to and from the gateway, for " + scaled(totals.get(Figure.OBSERVING_JOULES), "J")
                            + " more");
        }
        if (deployment.power().mac().kind() != Mac.Kind.IDEAL) {
            line("MAC", result.air().phrase());
        }
        line("Time", rounded(totals.simulatedSeconds()) + (onBroker ? " s on the clock" : " s simulated"));
        energy(
                "Energy",
                "traffic",
                joules.traffic(),
                "transmit + receive, on " + deployment.radio().name());
        energy(
                "",
                "radio",
                joules.radio(),
                "traffic + listen + sleep" + (deployment.power().sleeps() ? ", on a schedule" : ""));
        energy(
                "",
                "board",
                joules.board(),
                "radio + compute + idle, on " + deployment.board().name());
        Metered metered = totals.metered();
        if (metered.isPresent()) {
            energy(
                    "Measured",
                    "board",
                    metered.measuredJoules(),
                    "by the meters, where the model gives " + scaled(metered.modelledJoules(), "J"));
        }
        line(
                "Busiest",
                "node " + deployment.network().ids().get(busiest) + ", with "
                        + scaled(result.cost(busiest).joules().traffic(), "J") + " of traffic");
    }

    private void lifetime() {
        Lifetime lifetime = result.lifetime();

        line(
                "With waits",
                "radio " + scaled(lifetime.radioJoules(), "J") + " and board " + scaled(lifetime.boardJoules(), "J")
                        + " in " + Units.duration(lifetime.span().seconds()) + "; " + betweenSolves(lifetime.span()));
        lifetime.causesPhrase().ifPresent(phrase -> line("", phrase));
        lifetime.deathsPhrase().ifPresent(phrase -> line("Deaths", phrase));
    }

    private String betweenSolves(Span span) {
        String awake = deployment.power().sleeps() ? "keep their schedule" : "listen";
        if (span.waits().stream().allMatch(wait -> wait.onNanos() == 0)) {
            return "there was no wait";
        } else if (deployment.power().between(deployment.radio()) == Between.LISTEN) {
            return "between solves the radios " + awake;
        }
        boolean stayedUp = span.waits().stream().anyMatch(wait -> wait.joules(Cause.IDLE_LISTENING) > 0);
        return "between solves the radios sleep" + (stayedUp ? ", or " + awake + " if the wait is too short" : "");
    }

    private void battery() {
        BatteryLife battery = result.battery();
        line("Battery", battery.terms() + (battery.overruns() ? ", or back to back, since a solve takes longer" : ""));
        line("", "whole board: " + battery.boardPhrase());
        line("", "radio alone: " + battery.radioPhrase());
    }

    private void energy(String label, String total, double joules, String meaning) {
        line(label, String.format(Locale.ROOT, "%-7s %8s   %s", total, scaled(joules, "J"), meaning));
    }

    private void line(String label, String content) {
        text.append(String.format(Locale.ROOT, "  %-12s %s", label, content)).append('\n');
    }
}
