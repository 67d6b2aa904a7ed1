package sparrow.cluster;

import com.sun.jna.Memory;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import sparrow.failure.EnvironmentException;
import sparrow.ranks.Ranks;

/** This process as a rank of an MPI job. One thread at a time may use it. */
public final class Mpi implements Ranks {
    // MPICH's binary interface, in which every handle is an int.
    private static final int WORLD = 0x44000000;
    private static final int BYTE = 0x4c00010d;
    private static final int DOUBLE = 0x4c00080b;
    private static final int MAX = 0x58000001;
    private static final int SUM = 0x58000003;
    private static final int THREAD_SERIALIZED = 2;
    private static final int STATUS_INTS = 5;
    private static final int NUMBERS = 1;
    private static final int TEXT = 2;
    private static final int ANY_SOURCE = -2;

    /** Where an MPI_Status holds the sender. */
    private static final int SOURCE = 2;

    private final MpiLibrary library;
    private final int index;
    private final int count;
    private final int[] status = new int[STATUS_INTS];

    /** Outside the heap, since MPI uses them between calls. */
    private Memory outgoing = new Memory(Double.BYTES);

    private Memory incoming = new Memory(Double.BYTES);
    private long sums;
    private long swaps;
    private long swappedBytes;

    /** A text, and the rank that sent it. */
    public record Letter(int from, String text) {}

    /** What this rank has sent so far: its sums and maxima over all ranks, and its trades with a neighbour. */
    public record Traffic(long sums, long swaps, long swappedBytes) {}

    private Mpi(MpiLibrary library) {
        this.library = library;
        library.call("MPI_Init_thread", null, null, THREAD_SERIALIZED, new int[1]);
        index = ask("MPI_Comm_rank");
        count = ask("MPI_Comm_size");
    }

    /** Joins the job that started this process, which it can do only once. */
    public static Mpi join() {
        Mpi mpi = new Mpi(MpiLibrary.load());
        // Under a launcher that it does not understand, MPICH makes each process a job of its own.
        String launched = System.getenv().getOrDefault("PMI_SIZE", System.getenv("SLURM_STEP_NUM_TASKS"));
        if (mpi.count == 1 && !"1".equals(launched)) {
            mpi.leave();
            throw new EnvironmentException("--cluster: this process finds no other rank, since the job's launcher"
                    + " belongs to another MPI; start it with MPICH's own, which Debian calls mpiexec.mpich");
        }
        return mpi;
    }

    private int ask(String function) {
        int[] answer = new int[1];
        library.call(function, WORLD, answer);
        return answer[0];
    }

    @Override
    public int index() {
        return index;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public double sum(double share) {
        return reduce("MPI_Iallreduce", share, SUM);
    }

    @Override
    public double sumBefore(double share) {
        double before = reduce("MPI_Iexscan", share, SUM);
        return index == 0 ? 0 : before;
    }

    /** A NaN counts as infinite, since MPI could give each rank another maximum of it. */
    @Override
    public double max(double own) {
        return reduce("MPI_Iallreduce", Double.isNaN(own) ? Double.POSITIVE_INFINITY : own, MAX);
    }

    private double reduce(String function, double own, int operation) {
        outgoing.setDouble(0, own);
        await(begin(function, outgoing, incoming, 1, DOUBLE, operation, WORLD));
        sums++;
        return incoming.getDouble(0);
    }

    @Override
    public void swap(int with, double[] values) {
        long bytes = (long) Double.BYTES * values.length;
        if (outgoing.size() < bytes) {
            outgoing = new Memory(bytes);
            incoming = new Memory(bytes);
        }
        outgoing.write(0, values, 0, values.length);
        int[] sending = begin("MPI_Isend", outgoing, values.length, DOUBLE, with, NUMBERS, WORLD);
        await(begin("MPI_Irecv", incoming, values.length, DOUBLE, with, NUMBERS, WORLD));
        await(sending);
        incoming.read(0, values, 0, values.length);
        swaps++;
        swappedBytes += bytes;
    }

    /** Starts an operation, and returns its request. */
    private int[] begin(String function, Object... arguments) {
        int[] request = new int[1];
        Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
        all[arguments.length] = request;
        library.call(function, all);
        return request;
    }

    /** MPI's own wait never gives up its core, not even to the rank that it waits for. */
    @SuppressWarnings("ThreadPriorityCheck")
    private void await(int[] request) {
        int[] done = new int[1];
        library.call("MPI_Test", request, done, status);
        while (done[0] == 0) {
            Thread.yield();
            library.call("MPI_Test", request, done, status);
        }
    }

    public void post(int to, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        library.call("MPI_Send", bytes, bytes.length, BYTE, to, TEXT, WORLD);
    }

    /** A text that has come, if any has. It does not wait, since a rank that waits in MPI keeps its core busy. */
    public Optional<Letter> poll() {
        int[] found = new int[1];
        library.call("MPI_Iprobe", ANY_SOURCE, TEXT, WORLD, found, status);
        if (found[0] == 0) {
            return Optional.empty();
        }
        int from = status[SOURCE];
        int[] length = new int[1];
        library.call("MPI_Get_count", status, BYTE, length);
        byte[] bytes = new byte[length[0]];
        library.call("MPI_Recv", bytes, bytes.length, BYTE, from, TEXT, WORLD, status);
        return Optional.of(new Letter(from, new String(bytes, StandardCharsets.UTF_8)));
    }

    public Traffic traffic() {
        return new Traffic(sums, swaps, swappedBytes);
    }

    /** Leaves the job in good order, together with all the others. */
    public void leave() {
        library.call("MPI_Finalize");
    }

    /** Ends every rank at once, this one included. */
    public void abort(int exitCode) {
        library.call("MPI_Abort", WORLD, exitCode);
    }
}
