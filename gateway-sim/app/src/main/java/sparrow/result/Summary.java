package sparrow.result;

import static sparrow.result.Units.count;
import static sparrow.result.Units.format;
import static sparrow.result.Units.rounded;
import static sparrow.result.Units.scaled;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import sparrow.energy.Battery;
import sparrow.energy.Usage;
import sparrow.network.Network;
import sparrow.problem.Problem;
import sparrow.protocol.ProofReport;
import sparrow.screening.Quality;
import sparrow.setup.Finish;
import sparrow.setup.Settings;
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
        summary.traffic();
        summary.energy();
        summary.lifetime();
        summary.battery();
        return summary.text.toString();
    }

    /** One solve in one line, without its end. */
    public static String brief(SolveResult result) {
        Totals solve = result.totals();
        int missing = result.missing().size();
        int faults = result.faults().size();
        String screened = solve.leftOut().screened();
        return solve.status().label() + " after " + count(solve.rounds(), "round") + ", "
                + joules(solve.cost().joules().traffic()) + " of traffic"
                + (missing == 0 ? "" : ", " + count(missing, "node") + " missing")
                + (faults == 0 ? "" : ", " + count(faults, "node") + " with a fault")
                + (screened.isEmpty() ? "" : ", left out " + screened);
    }

    /** How the nodes shared the air, as part of a sentence. */
    public static String air(RunResult result) {
        return result.deployment().power().mac().description() + ", "
                + count(result.totals().cost().usage().collisions(), "collision")
                + format(", radios on %.1f%% of the time", 100 * result.totals().dutyCycle());
    }

    /** How the run ended, and what to do about it. */
    public static String verdict(RunResult result) {
        Totals totals = result.totals();
        String rounds = count(totals.rounds(), "round");
        int solves = result.solves();
        String verdict = switch (totals.status()) {
            case CONVERGED -> "Converged in " + rounds + proofClause(result);
            case INACCURATE ->
                "Inaccurate after " + rounds + ": the nodes stopped, but the audit refutes their answer"
                        + (totals.audit() == null ? "" : " (" + offBy(totals.audit()) + ")") + ". " + remedy(result);
            case ROUND_LIMIT -> "Not converged (round-limit) after " + rounds + ". Raise --max-rounds or --tolerance.";
            case INCONSISTENT ->
                "Inconsistent after " + rounds + ": no x"
                        + (result.deployment().settings().nonnegative() ? " >= 0" : "")
                        + " fits every row. For noisy readings, use --beta auto.";
            case PARTITIONED ->
                "Partitioned after " + rounds + ": deaths split the network, and each part solved alone.";
            case DEGRADED -> "Degraded after " + rounds + ": " + whyDegraded(result);
            case INTERRUPTED -> "Interrupted after " + rounds + ".";
        };
        double usefulSeconds = result.lifetime().usefulSeconds();
        if (result.deployment().power().length().kind() == RunLength.Kind.LIFE && usefulSeconds > 0) {
            verdict = "Useful for " + Units.duration(usefulSeconds)
                    + (totals.status() == Status.CONVERGED
                            ? "."
                            : "; the first solve to fall short was "
                                    + totals.status().label() + ".");
        }
        return solves == 1
                ? verdict
                : verdict + " Of " + solves + " solves, " + totals.convergedSolves() + " converged.";
    }

    private static String whyDegraded(RunResult result) {
        if (result.last().missing().size() == result.last().nodes().size()) {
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
        return format(
                "x is %.1e from the optimum, the objective %.1e, the fit %.1e",
                audit.distance(), audit.objectiveGap(), audit.residual());
    }

    private static String proofClause(RunResult result) {
        if (result.totals().proof().proved()) {
            return ", with a proof.";
        }
        return seeksProof(result) && !result.totals().fellBack() ? ", with no proof. " + remedy(result) : ".";
    }

    private static String remedy(RunResult result) {
        if (result.totals().fellBack()) {
            return "Raise --max-columns, so that the root has room for a proof.";
        } else if (seeksProof(result)) {
            return "The problem is too sensitive for double precision: centre and scale its columns, or raise --beta.";
        }
        return isAdmmByRows(result)
                ? "Try --finish proof."
                : "Try the default method, which proves its answer, or a smaller --tolerance.";
    }

    private static boolean seeksProof(RunResult result) {
        Settings settings = result.deployment().settings();
        boolean finishes = isAdmmByRows(result) && settings.finish() == Finish.PROOF;
        return settings.ownStop() && (finishes || result.algorithm().equals("tree"));
    }

    private static boolean isAdmmByRows(RunResult result) {
        return result.algorithm().equals("d-admm") && !result.deployment().isByColumns();
    }

    public static String problem(Deployment deployment) {
        Problem problem = deployment.problem();
        return count(problem.rows().length, "row") + ", " + count(problem.unknowns(), "unknown") + ", "
                + (problem.beta() == 0 ? "basis pursuit" : "denoising at beta = " + problem.beta())
                + (problem.objective().nonnegative() ? ", x >= 0" : "");
    }

    /** How β was chosen, as part of a sentence, if it was not given. */
    public static Optional<String> betaChoice(BetaChoice choice) {
        Double error = choice.cvRmse();
        return error != null
                ? Optional.of(
                        format("chosen by cross-validation; readings left out are predicted to %.3g (RMS)", error))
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
        line("Beta", betaChoice(result.betaChoice()).orElse(""));
        line("Network", network(deployment));
        if (!deployment.given().isEmpty()) {
            line("Given", String.join(" and ", deployment.given()) + ", free of charge");
        }
        line("Missing", String.join(", ", result.last().missing()));
        line("Screened", totals.leftOut().screened());
        line("Only relay", totals.leftOut().excluded());
        if (totals.fellBack()) {
            line("Fallback", "the proof outgrew the root, and the nodes went on with D-ADMM. Raise --max-columns.");
        }
        result.last().faults().forEach((id, reason) -> line("Fault", "node " + id + ": " + reason));
    }

    private void answer() {
        SolveResult last = result.last();
        String nonzeros = count(nonzeros(result.last().estimate()).length, "nonzero");
        String figures = format(", objective %.7g, residual %.1e", last.objective(), last.residual());
        line(result.solves() == 1 ? "Answer" : "Last answer", nonzeros + figures);
        line("Error", Double.isNaN(last.error()) ? "" : format("%.1e from the truth, at the worst node", last.error()));
        Holdout holdout = totals.holdout();
        if (holdout.readings() > 0) {
            String readings = count(holdout.readings(), "held-out reading");
            line("Holdout", "the map misses " + readings + " by " + rounded(holdout.rmse()) + " (RMS)");
        }
        line("Audit", totals.audit() == null ? "" : offBy(totals.audit()));
        ProofReport proof = totals.proof();
        if (proof.finishRounds() > 0) {
            String share = count(proof.finishRounds(), "round") + " and " + joules(proof.finishJoules());
            line("Finish", share + " of the traffic; it added " + count(proof.figure(Totals.ADDED_COLUMNS), "column"));
        }
    }

    private void traffic() {
        Usage sent = totals.cost().usage();
        String frames = count(sent.frames(), "frame") + " (" + scaled((double) sent.airBytes(), "B") + " on air), ";
        String repeats = count(sent.retransmissions(), "retransmission");
        line("Sent", messages(sent.messages(), sent.payloadBytes()) + " in " + frames + repeats);
        ControlTraffic calls = totals.controlTraffic();
        boolean onBroker = calls.messages() > 0;
        if (onBroker) {
            String observed = messages(calls.messages(), calls.bytes());
            line("Observing", observed + " to and from the gateway, for " + joules(calls.joules()) + " more");
        }
        line("MAC", deployment.power().mac().kind() == Mac.Kind.IDEAL ? "" : air(result));
        line("Time", rounded(totals.simulatedSeconds()) + (onBroker ? " s on the clock" : " s simulated"));
    }

    private void energy() {
        Cost cost = totals.cost();
        String radio = deployment.radio().name();
        String board = deployment.board().name();
        String schedule = deployment.power().sleeps() ? ", on a schedule" : "";
        energy("Energy", "traffic", cost.joules().traffic(), "transmit + receive, on " + radio);
        energy("", "radio", cost.joules().radio(), "traffic + listen + sleep" + schedule);
        energy("", "board", cost.joules().board(), "radio + compute + idle, on " + board);
        if (cost.isMetered()) {
            String modelled = joules(cost.meteredBoardJoules());
            energy("Measured", "board", cost.measuredJoules(), "by the meters, where the model gives " + modelled);
        }
        int busiest = result.busiestNode();
        String most = joules(result.cost(busiest).joules().traffic());
        line("Busiest", "node " + deployment.network().ids().get(busiest) + ", with " + most + " of traffic");
    }

    private void lifetime() {
        Lifetime lifetime = result.lifetime();

        String spent = "radio " + joules(lifetime.radioJoules()) + " and board " + joules(lifetime.boardJoules());
        Span span = lifetime.span();
        line("With waits", spent + " in " + Units.duration(span.seconds()) + "; " + betweenSolves(span));
        double all = lifetime.radioJoules();
        Stream<String> causes = lifetime.causes().entrySet().stream()
                .filter(cause -> cause.getValue() > all / 100)
                .sorted(Comparator.comparingDouble(cause -> -cause.getValue()))
                .map(cause -> cause.getKey() + " " + Math.round(100 * cause.getValue() / all) + "%");
        line("", causes.collect(Collectors.joining(", ")));
        if (!Double.isNaN(lifetime.firstDeathSeconds())) {
            String half = after(", half of the nodes after ", lifetime.halfDeadSeconds());
            String useful = after("; useful for ", lifetime.usefulSeconds());
            line("Deaths", after("the first after ", lifetime.firstDeathSeconds()) + half + useful);
        }
    }

    /** Nothing if that time never came. */
    public static String after(String words, double seconds) {
        return Double.isNaN(seconds) ? "" : words + Units.duration(seconds);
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
        Battery battery = deployment.power().battery();
        boolean overruns = totals.ledgers().stream()
                .anyMatch(node -> node.usage().elapsedNanos() / 1e9 / result.solves() > battery.intervalSeconds());
        line("Battery", terms(battery) + (overruns ? ", or back to back, since a solve takes longer" : ""));
        line("", "whole board: " + BatteryLife.ofBoards(result).phrase());
        line("", "radio alone: " + BatteryLife.ofRadios(result).phrase());
    }

    public static String terms(Battery battery) {
        return scaled(battery.capacityJoules() / 3600, "Wh") + " with a solve every "
                + Units.duration(battery.intervalSeconds());
    }

    private void energy(String label, String total, double joules, String meaning) {
        line(label, format("%-7s %8s   %s", total, scaled(joules, "J"), meaning));
    }

    /** A line with nothing to say is left out. */
    private void line(String label, String content) {
        text.append(content.isEmpty() ? "" : format("  %-12s %s\n", label, content));
    }

    private static String messages(long messages, long bytes) {
        return count(messages, "message") + " (" + scaled((double) bytes, "B") + ")";
    }

    private static String joules(double joules) {
        return scaled(joules, "J");
    }
}
