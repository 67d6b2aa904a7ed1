package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparrow.gateway.SimulatedBroker.MILLI;
import static sparrow.gateway.SimulatedBroker.SECOND;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.control.CardFile;
import sparrow.control.Sample;
import sparrow.control.Station;
import sparrow.deploy.Deployment;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Turn;
import sparrow.hardware.Machine;
import sparrow.problem.Generators;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;

/**
 * A repeating gateway and four boards with sensors, through seeded outages, power cuts and jumps of clocks. A sensor
 * reads the true time, so each reading shows when it was taken. {@code -Druns} sets how many, and {@code -Dseed} which.
 */
class SeasonTest {
    private static final int BOARDS = 4;
    private static final long PERIOD_MILLIS = 10_000;
    private static final long PERIOD = PERIOD_MILLIS * MILLI;
    private static final int FAULTY_PERIODS = 30;

    /** Board 0 never fails, and board 1 only sleeps. The others lose their power. */
    private static final int SLEEPER = 1;

    private static final Deployment DEPLOYMENT = Deployments.deadAfter(
            Duration.ofSeconds(16),
            Deployments.of(AlgorithmKind.TREE, Generators.generate("gaussian:4x6:1", 1), "erdos-renyi:1", BOARDS, 1));

    /** A solve in the history. Its readings are true seconds since the start, and NaN for a gap. */
    private record Solved(Turn turn, List<Double> readings, List<Integer> missing) {
        double seconds() {
            return (turn.sampled().toEpochMilli() - SimulatedBroker.START_UTC_MILLIS) / 1e3;
        }
    }

    @Test
    void everyPeriodHasOneSolveWithTheReadingsOfItsOwnTime() {
        long first = Long.getLong("seed", 1);
        for (long seed = first; seed < first + Integer.getInteger("runs", 12); seed++) {
            var season = new Season(seed);
            season.runWithFaults();
            try {
                season.check();
            } catch (AssertionError e) {
                throw new AssertionError("seed " + seed + ": " + String.join("\n", season.bed.notes), e);
            }
        }
    }

    @Test
    void aRunReplaysFromItsSeed() {
        var season = new Season(7);
        var again = new Season(7);
        season.runWithFaults();
        again.runWithFaults();

        assertThat(again.history).isNotEmpty().isEqualTo(season.history);
        assertThat(again.bed.notes).isEqualTo(season.bed.notes);
    }

    @Test
    void aGatewayThatIsBackSolvesThePresentAndThenWhatItMissed() {
        var season = new Season(1);
        season.broker.run(5 * PERIOD / 2);
        season.gateway.kill();
        season.broker.run(4 * PERIOD);
        season.startGateway();
        season.broker.run(PERIOD / 4);

        assertThat(season.history).extracting(solved -> solved.turn.time()).containsExactly(0, 1, 2, 6, 3, 4, 5);
        season.check();
    }

    @Test
    void aGatewayThatStartsWithADeadBoardSolvesWithinAMinuteAndTakesItWhenItComes() {
        var season = new Season(1);
        season.boards[3].process.kill();
        season.broker.run(60 * SECOND);
        assertThat(season.history).isNotEmpty().allMatch(solved -> solved.missing.equals(List.of(3)));

        season.boards[3].start();
        season.broker.run(PERIOD + SECOND);
        assertThat(season.history.get(season.history.size() - 1).readings).noneMatch(reading -> reading.isNaN());
    }

    /** The missed periods wait for it a while, and after that it hands its readings in. */
    @ParameterizedTest
    @CsvSource({"10, 0", "40, 4"})
    void aBoardThatReturnsAfterItsGatewayLosesNoStoredReading(int periodsLater, int late) {
        var season = new Season(1);
        season.broker.run(5 * PERIOD / 2);
        season.gateway.kill();
        season.broker.run(4 * PERIOD);
        season.boards[3].process.kill();
        season.startGateway();
        season.broker.run(periodsLater * PERIOD);
        season.gateway.kill();
        season.boards[3].machine.reboot();
        season.boards[3].start();
        season.startGateway();
        season.broker.run(3 * PERIOD);

        assertThat(season.late()).hasSize(late + 1); // It also takes one as it starts.
        assertThat(season.history.get(season.history.size() - 1).turn.bookmark())
                .hasLineCount(1);
        season.check();
    }

    @Test
    void aBoardThatWasAwayHandsInMoreThanOneMessageHolds() {
        var season = new Season(1);
        season.broker.run(5 * PERIOD / 2);
        season.gateway.kill();
        season.broker.run(300 * PERIOD);
        season.boards[3].process.kill();
        season.startGateway();
        season.broker.run(25 * PERIOD);
        season.boards[3].start();
        season.broker.run(5 * PERIOD);

        assertThat(season.late()).hasSize(300 + 1);
        season.check();
    }

    @Test
    void aDamagedStoreIsLoggedOnceByItsNodeAndOnceByTheGateway() {
        var season = new Season(1);
        season.broker.run(5 * PERIOD / 2);
        season.boards[3].process.kill();
        season.boards[3].card[5] ^= 1;
        season.boards[3].start();
        season.broker.run(3 * PERIOD);

        assertThat(season.bed.notes)
                .filteredOn(note -> note.matches("warning: node 3: .*damaged.*"))
                .hasSize(2);
        assertThat(season.history).allMatch(solved -> solved.missing.isEmpty());
    }

    @Test
    void periodsInWhichEveryBoardWasOffAreNamedAndPassedOver() {
        var season = new Season(1);
        season.broker.run(3 * PERIOD / 2);
        season.gateway.kill();
        Arrays.stream(season.boards).forEach(board -> board.process.kill());
        season.broker.run(100_000 * PERIOD);
        Arrays.stream(season.boards).forEach(Season.Board::start);
        season.startGateway();
        season.broker.run(2 * PERIOD);

        assertThat(season.history).hasSizeBetween(4, 5);
        assertThat(season.bed.notes).anyMatch(note -> note.matches("no node holds readings from .* to .*"));
    }

    private static final class Season {
        final SimulatedTestbed bed;
        final SimulatedBroker broker;
        final SplittableRandom random;
        final Board[] boards = new Board[BOARDS];
        final List<Solved> history = new ArrayList<>();
        final SimulatedBroker.Machine desk;
        SimulatedBroker.Client gateway;

        /** By how much the gateway's clock has been stepped for good. */
        long stepMillis;

        Season(long seed) {
            bed = new SimulatedTestbed(DEPLOYMENT, seed);
            broker = bed.broker;
            random = broker.random.split();
            desk = broker.new Machine();
            Arrays.setAll(boards, Board::new);
            startGateway();
        }

        void startGateway() {
            var process = broker.new Client();
            var coordinator =
                    new Coordinator(bed.site, Gateway.Waits.repeating(Optional.empty()), process, desk, bed.notes::add);
            String bookmark = history.isEmpty()
                    ? ""
                    : history.get(history.size() - 1).turn.bookmark();
            var periods =
                    new Periods(coordinator, Duration.ofMillis(PERIOD_MILLIS), history.size(), bookmark, () -> {});
            Turn[] turn = {null};
            gateway = process;
            process.begin(desk, coordinator, () -> {
                turn[0] = turn[0] != null ? turn[0] : periods.poll();
                SolveOutcome outcome = turn[0] == null ? null : coordinator.solve(1, Progress.SILENT);
                if (outcome == null) {
                    return SimulatedTestbed.TURN_NANOS;
                }
                turn[0] = periods.completed(turn[0], outcome);
                process.step();
                history.add(new Solved(
                        turn[0],
                        outcome.nodes().stream()
                                .map(node -> node.alive() ? node.instruments().readings()[0] : Double.NaN)
                                .toList(),
                        Arrays.stream(outcome.missing()).boxed().toList()));
                process.step();
                periods.stored(turn[0]);
                turn[0] = null;
                return 0;
            });
        }

        void runWithFaults() {
            broker.loss = random.nextBoolean() ? 0 : random.nextDouble(0.05);
            broker.runUntil(() -> !history.isEmpty());
            for (int part = 0; part < 3; part++) {
                broker.after(random.nextLong(FAULTY_PERIODS * PERIOD), this::cutGateway);
                broker.after(random.nextLong(FAULTY_PERIODS * PERIOD), boards[2 + random.nextInt(2)]::cutPower);
            }
            broker.after(random.nextLong(FAULTY_PERIODS * PERIOD), () -> {
                if (random.nextBoolean()) {
                    broker.freeze(outage());
                } else {
                    broker.kill();
                    broker.after(outage(), broker::start);
                }
            });
            broker.after(random.nextLong(FAULTY_PERIODS * PERIOD), () -> {
                int kind = random.nextInt(4);
                if (kind == 0) {
                    boards[SLEEPER].sleep(outage());
                } else if (kind == 1) {
                    stepMillis = (random.nextBoolean() ? 1 : -1) * outage() / MILLI;
                    desk.utcErrorMillis += stepMillis;
                }
            });
            broker.run((FAULTY_PERIODS + 35) * PERIOD);
            broker.loss = 0; // Repeats alone can hold a solve up for a period, and at the end none may be behind.
            broker.run(5 * PERIOD);
        }

        private long outage() {
            return random.nextLong(PERIOD / 2, 10 * PERIOD);
        }

        /** It may boot with a clock that is a day behind, until a time server answers. */
        private void cutGateway() {
            gateway.cutPowerSoon(() -> broker.after(outage(), () -> {
                desk.reboot();
                long behindMillis = random.nextInt(3) == 0 ? 86_400_000 : 0;
                desk.utcErrorMillis -= behindMillis;
                broker.after(outage(), () -> desk.utcErrorMillis += behindMillis);
                startGateway();
            }));
        }

        List<Turn.LateReading> late() {
            return history.stream()
                    .flatMap(solved -> solved.turn.late().stream())
                    .toList();
        }

        /** In the solve, or else handed in afterwards. */
        double readingOf(int node, Solved solved) {
            return late().stream()
                    .filter(late -> late.row() == DEPLOYMENT.dealtRows()[node][0]
                            && late.sampled().equals(solved.turn.sampled()))
                    .map(Turn.LateReading::value)
                    .filter(any -> solved.missing.contains(node))
                    .findAny()
                    .orElse(solved.readings.get(node));
        }

        void check() {
            List<Solved> inOrder = history.stream()
                    .sorted(Comparator.comparing(Solved::seconds))
                    .toList();
            double first = inOrder.get(0).seconds();
            double period = PERIOD_MILLIS / 1e3;
            double step = stepMillis / 1e3;
            assertThat(inOrder).extracting(solved -> solved.turn.time()).doesNotHaveDuplicates();
            for (Solved solved : inOrder) {
                assertThat(solved.seconds()).isCloseTo(first + period * solved.turn.time(), within(1e-6));
                for (Board board : boards) {
                    double late = readingOf(board.node, solved) - solved.seconds();
                    assertThat(Double.isNaN(late) ? 0 : Math.min(Math.abs(late), Math.abs(late + step)))
                            .as("how far a reading is from its time in %s", solved)
                            .isLessThan(period / 2 + 0.2);
                }
            }
            assertThat(inOrder.get(inOrder.size() - 1).seconds())
                    .isGreaterThan(broker.nowNanos / 1e9 + step - 2 * period);
            assertThat(late())
                    .extracting(late -> List.of(late.sampled(), late.row()))
                    .doesNotHaveDuplicates();
            if (stepMillis != 0) {
                return; // Some periods never were, or were twice.
            }
            assertThat(inOrder.get(inOrder.size() - 1).turn.time())
                    .as("periods")
                    .isEqualTo(inOrder.size() - 1);
            for (Solved solved : inOrder) {
                // The first reading waits for the call that brings the timetable, which may be lost.
                assertThat(solved.readings.get(0))
                        .as("board 0 in %s", solved)
                        .isCloseTo(solved.seconds(), within(solved.turn.time() == 0 ? period / 2 : 0.1));
                for (Board board : boards) {
                    if (board.stored.stream().anyMatch(taken -> Math.abs(taken - solved.seconds()) < 1)) {
                        assertThat(readingOf(board.node, solved))
                                .as("board %d in %s", board.node, solved)
                                .isNotNaN();
                    }
                }
            }
        }

        /** A machine with a sensor and a card. */
        final class Board implements CardFile {
            final int node;
            final SimulatedBroker.Machine machine = broker.new Machine();

            /** When it took the readings that reached its card whole, and whose time it knew. */
            final List<Double> stored = new ArrayList<>();

            SimulatedBroker.Client process;
            private byte[] card = {};
            private boolean knowsTime;

            Board(int node) {
                this.node = node;
                start();
            }

            void start() {
                process = broker.new Client();
                Station sensor = new Station() {
                    @Override
                    public Sample read(int row) {
                        return new Sample(new double[] {broker.nowNanos / 1e9}, "");
                    }

                    @Override
                    public void begin() {
                        knowsTime = true;
                    }
                };
                machine.utcErrorMillis = -random.nextLong(SimulatedBroker.START_UTC_MILLIS);
                bed.start(process, machine, bed.with(bed.site, node, sensor, this), DEPLOYMENT.radio());
            }

            /** Half the time only its process dies, and the machine's clock runs on. */
            void cutPower() {
                process.cutPowerSoon(() -> broker.after(outage(), () -> {
                    if (random.nextBoolean()) {
                        machine.reboot();
                    }
                    knowsTime = false;
                    start();
                }));
            }

            /** It cannot tell on which side of its sleep its latest readings were, so none of those is owed. */
            void sleep(long nanos) {
                process.sleep(nanos);
                broker.after(nanos - 1, () -> machine.loseTime(nanos));
                stored.clear();
                knowsTime = false;
            }

            @Override
            public byte[] read() {
                return card;
            }

            @Override
            public void append(byte[] bytes) {
                int before = card.length;
                byte[] whole = ByteBuffer.allocate(before + bytes.length)
                        .put(card)
                        .put(bytes)
                        .array();
                card = Arrays.copyOf(whole, before + random.nextInt(bytes.length));
                process.step();
                card = whole;
                if (knowsTime) {
                    stored.add(broker.nowNanos / 1e9);
                }
            }

            @Override
            public void replace(byte[] bytes) {
                process.step();
                card = bytes;
            }
        }
    }
}
