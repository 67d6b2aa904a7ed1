package sparrow.instance;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import sparrow.ranks.Ranks;

/** Ranks that are threads, so that slices can be tested without MPI. One that falls out of step fails the test. */
record ThreadRanks(int index, int count, Map<List<Integer>, BlockingQueue<double[]>> wires) implements Ranks {
    /** Set while a rank's slice goes to rank 0, which is the only trade beyond the neighbours. */
    static final ThreadLocal<Boolean> GATHERING = ThreadLocal.withInitial(() -> false);

    /** Runs the work on each rank, and returns rank 0's result. */
    static <T> T run(int count, Function<Ranks, T> work) {
        Map<List<Integer>, BlockingQueue<double[]>> wires = new ConcurrentHashMap<>();
        List<CompletableFuture<T>> ranks = IntStream.range(0, count)
                .mapToObj(index -> CompletableFuture.supplyAsync(
                        () -> work.apply(new ThreadRanks(index, count, wires)), task -> new Thread(task).start()))
                .toList();
        return ranks.stream().map(CompletableFuture::join).toList().get(0);
    }

    private BlockingQueue<double[]> wire(int from, int to) {
        return wires.computeIfAbsent(List.of(from, to), ends -> new LinkedBlockingQueue<>());
    }

    private void send(int to, double[] values) {
        wire(index, to).add(values.clone());
    }

    private void receive(int from, double[] values) {
        try {
            double[] sent = Objects.requireNonNull(wire(from, index).poll(60, TimeUnit.SECONDS), "nothing came");
            if (sent.length != values.length) {
                throw new IllegalStateException(sent.length + " values came, not " + values.length);
            }
            System.arraycopy(sent, 0, values, 0, sent.length);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void swap(int with, double[] values) {
        if (Math.abs(with - index) != 1 && !GATHERING.get()) {
            throw new IllegalStateException("rank " + with + " is no neighbour of " + index);
        }
        send(with, values);
        receive(with, values);
    }

    private double[] everyones(double own) {
        IntStream.range(0, count).forEach(to -> send(to, new double[] {own}));
        return IntStream.range(0, count)
                .mapToDouble(from -> {
                    double[] one = new double[1];
                    receive(from, one);
                    return one[0];
                })
                .toArray();
    }

    @Override
    public double sum(double share) {
        return Arrays.stream(everyones(share)).sum();
    }

    @Override
    public double sumBefore(double share) {
        return Arrays.stream(everyones(share), 0, index).sum();
    }

    @Override
    public double max(double own) {
        return Arrays.stream(everyones(own)).max().orElseThrow();
    }
}
