package sparrow.cluster;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparrow.failure.EnvironmentException;

/** MPICH's C library. */
record MpiLibrary(NativeLibrary library) {
    private static final String PROPERTY = "sparrow.mpi";

    /** Debian's name, and the one that MPICH's own build and its relatives use. */
    private static final List<String> NAMES = List.of("libmpich.so.12", "libmpi.so.12");

    static MpiLibrary load() {
        if (System.getenv("OMPI_COMM_WORLD_SIZE") != null) {
            throw new EnvironmentException("--cluster needs MPICH, and this job was started by Open MPI;"
                    + " start it with MPICH's launcher, which Debian calls mpiexec.mpich");
        }
        if (System.getenv().keySet().stream().noneMatch(name -> name.startsWith("PMI_") || name.startsWith("PMIX_"))) {
            throw new EnvironmentException("--cluster needs MPI: install MPICH, and start Sparrow with its launcher,"
                    + " as in mpiexec -n 4 sparrow ...");
        }
        String chosen = System.getProperty(PROPERTY);
        List<String> names = chosen == null ? NAMES : List.of(chosen);
        var absent = new EnvironmentException("--cluster needs MPI, and " + String.join(" or ", names)
                + " could not be loaded; install MPICH, or name its library with JAVA_OPTS=-D" + PROPERTY + "=FILE");
        for (String name : names) {
            try {
                keepUcxOffTheJvm();
                return new MpiLibrary(NativeLibrary.getInstance(name));
            } catch (LinkageError e) {
                absent.addSuppressed(e);
            }
        }
        throw absent;
    }

    /**
     * As it loads, MPICH's transport would take over SIGSEGV, which a healthy JVM raises all the time, and patch
     * the C library's code under the JVM's running threads.
     */
    private static void keepUcxOffTheJvm() {
        Function setenv = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("setenv");
        setenv.invokeInt(new Object[] {"UCX_ERROR_SIGNALS", "", 1});
        setenv.invokeInt(new Object[] {"UCX_MEM_EVENTS", "no", 0});
    }

    /** Arrays are copied to the call and back. */
    void call(String function, @Nullable Object... arguments) {
        int code = library.getFunction(function).invokeInt(arguments);
        if (code != 0) {
            throw new EnvironmentException(function + " failed with code " + code);
        }
    }
}
