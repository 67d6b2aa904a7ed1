package sparrow.result;

import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparrow.audit.Audit;
import sparrow.deploy.Account;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.input.ErrorMessages;
import sparrow.network.Network;
import sparrow.problem.Field;
import sparrow.protocol.ProofReport;
import sparrow.screening.Quality;
import sparrow.tuning.BetaChoice;

/**
 * All that a run found, in a size that does not depend on how many solves it made. The summary and the files other than
 * the tables of solves are views of this. The order of its fields and columns is a stored format: add at the end, and
 * never rename.
 *
 * @param first the first solve of this process, which started cold
 * @param last the solve of the newest readings
 */
public record RunResult(
        Deployment deployment,
        SolveResult first,
        SolveResult last,
        Totals totals,
        Warnings warnings,
        BetaChoice betaChoice) {
    private static final int FORMAT = 1;
    private static final List<String> AUDIT_FIGURES = List.of("objective_gap", "distance", "residual");

    /** That solve as if it were the only one. */
    public RunResult alone(SolveResult solve) {
        return new RunResult(deployment, solve, solve, solve.totals(), warnings, betaChoice);
    }

    public int solves() {
        return totals.solves();
    }

    public Lifetime lifetime() {
        return totals.lifetime();
    }

    /** The method's name on the command line. */
    public String algorithm() {
        return deployment.algorithm().name();
    }

    /** What a node, by its number in the network, spent over all the solves. */
    public Cost cost(int node) {
        return totals.ledgers().get(node);
    }

    /** The number of the first node with the most traffic joules. */
    public int busiestNode() {
        int most = 0;
        for (int node = 1; node < last.nodes().size(); node++) {
            most = cost(node).joules().traffic() > cost(most).joules().traffic() ? node : most;
        }
        return most;
    }

    /** The name of the station whose row the node holds, if it holds just one. */
    public @Nullable String stationName(int node) {
        Field field = deployment.problem().field();
        int[] rows = deployment.dealtRows()[node];
        return field == null || rows.length != 1
                ? null
                : field.stations().get(rows[0]).name();
    }

    /** The text of {@code result.json}. */
    public String json() {
        return Json.of(fields());
    }

    /** The fields of {@code result.json}. */
    public Fields fields() {
        Mac mac = deployment.power().mac();
        return new Fields()
                .and("format", FORMAT)
                .and(figures())
                .and("solves", solves())
                .and("listening", deployment.power().sleeps() ? "scheduled" : "always")
                .and("battery", battery())
                .and("between", ErrorMessages.label(deployment.power().between(deployment.radio())))
                .and("deployment", lifetime().fields())
                .and("algorithm", algorithm())
                .and("parameters", deployment.settings().parameters())
                .and("given", deployment.given())
                .and("links_heard", deployment.network().linksHeard())
                .and("links_used", deployment.network().links())
                .and("mac", ErrorMessages.label(mac.kind()))
                .and("schedule", mac.kind() == Mac.Kind.TSCH ? ErrorMessages.label(mac.schedule()) : null)
                .and("collisions", totals.cost().usage().collisions())
                .and("duty_cycle", totals.dutyCycle())
                .and("at", last.at())
                .and("time", last.time().isEmpty() ? null : last.time())
                .and("beta", deployment.problem().beta())
                .and("cv_rmse", betaChoice.cvRmse())
                .and("warnings", warnings.kept())
                .and("warnings_omitted", warnings.omitted());
    }

    /** Those of the fields that tables have too: the totals, and the figures of the last answer. */
    public Fields figures() {
        Cost cost = totals.cost();
        ControlTraffic calls = totals.controlTraffic();
        ProofReport proof = totals.proof();
        return new Fields()
                .and("status", totals.status().label())
                .and("nodes", last.nodes().size())
                .and("rounds", totals.rounds())
                .and("missing", last.missing().stream().map(Json::id).toList())
                .and("error", last.error())
                .and("objective", last.objective())
                .and("residual", last.residual())
                .and("simulated_seconds", totals.simulatedSeconds())
                .and(cost.countFields())
                .and("energy", cost.energyFields().and("observing_j", calls.joules()))
                .and(cost.meterFields())
                .and("observing_messages", calls.messages())
                .and("observing_bytes", calls.bytes())
                .and("observing_dropped", calls.dropped())
                .and("faults", last.faults())
                .and(Totals.FELL_BACK, totals.fellBack())
                .and("proved", proof.proved())
                .and("finish_rounds", proof.finishRounds())
                .and("finish_traffic_j", proof.finishJoules())
                .and(Totals.ADDED_COLUMNS, proof.figure(Totals.ADDED_COLUMNS))
                .and("audit", totals.audit() == null ? null : fields(totals.audit()))
                .and("began_s", last.totals().lifetime().span().startNanos() / 1e9)
                .and(
                        "screened",
                        last.totals().leftOut().counts().keySet().stream()
                                .map(Json::id)
                                .toList())
                .and("readings_used", last.solved().count(Quality.OK))
                .and("holdout_rmse", totals.holdout().rmse())
                .and("holdout_readings", totals.holdout().readings())
                .and("figures", proof.figures());
    }

    private static Fields fields(Audit audit) {
        return new Fields()
                .and("objective_gap", audit.objectiveGap())
                .and("distance", audit.distance())
                .and("residual", audit.residual());
    }

    /** A result's {@link #figures} as a table's columns, in which ids have spaces between them. */
    public static Fields columns(Fields figures) {
        var columns = new Fields();
        figures.forEach((name, value) -> {
            switch (name) {
                case "missing", "screened" -> columns.put(name, String.join(" ", figures.texts(name)));
                case "faults" ->
                    columns.put(name, String.join(" ", Fields.of(value).keySet()));
                case "energy" -> columns.putAll(Fields.of(value));
                case "audit" ->
                    AUDIT_FIGURES.forEach(part ->
                            columns.put("audit_" + part, Fields.of(value).get(part)));
                case "figures" -> {} // They differ from method to method.
                default -> columns.put(name, value);
            }
        });
        return columns.and("observing_j", columns.remove("observing_j")); // It came later, so it is the last.
    }

    /** {@code battery} of {@code result.json}. */
    public Fields battery() {
        return new Fields()
                .and("capacity_j", deployment.power().battery().capacityJoules())
                .and("interval_s", deployment.power().battery().intervalSeconds())
                .and(BatteryLife.ofBoards(this).fields(""))
                .and(BatteryLife.ofRadios(this).fields("radio_"));
    }

    /** The rows of {@code nodes.csv}, each made as it is read. A node's five states add up to the span. */
    public List<Fields> nodeRows() {
        BatteryLife boards = BatteryLife.ofBoards(this);
        BatteryLife radios = BatteryLife.ofRadios(this);
        return new AbstractList<>() {
            @Override
            public Fields get(int node) {
                return row(node, boards, radios);
            }

            @Override
            public int size() {
                return last.nodes().size();
            }
        };
    }

    private Fields row(int node, BatteryLife boards, BatteryLife radios) {
        Network network = deployment.network();
        Field field = deployment.problem().field();
        SolveResult.Node own = last.nodes().get(node);
        double[] at = network.positions() == null ? new double[] {Double.NaN, Double.NaN} : network.positions()[node];
        Account account = lifetime().span().account(node);
        return new Fields()
                .and("id", own.id())
                .and("name", stationName(node))
                .and("x", field == null ? at[0] : field.shownX(at[0]))
                .and("y", at[1])
                .and("color", network.colours()[node])
                .and("degree", network.neighbours()[node].length)
                .and("rows", deployment.dealtRows()[node].length)
                .and("status", own.alive() ? own.status().label() : "missing")
                .and("error", own.error())
                .and(cost(node).countFields())
                .and(cost(node).timeFields())
                .and(cost(node).energyFields())
                .and(cost(node).meterFields())
                .and("fault", own.fault())
                .and("life_s", boards.seconds(node))
                .and("radio_life_s", radios.seconds(node))
                .and("span_tx_s", account.transmitNanos() / 1e9)
                .and("span_rx_s", account.receiveNanos() / 1e9)
                .and("span_listen_s", account.listenNanos() / 1e9)
                .and("span_sleep_s", account.sleepNanos() / 1e9)
                .and("span_off_s", account.offNanos() / 1e9)
                .and("span_radio_j", account.radioJoules())
                .and("span_board_j", account.boardJoules())
                .and("duty_cycle", cost(node).usage().dutyCycle())
                .and("collisions", cost(node).usage().collisions());
    }
}
