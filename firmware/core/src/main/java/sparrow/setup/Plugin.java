package sparrow.setup;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import sparrow.api.Algorithm;
import sparrow.api.AlgorithmProvider;
import sparrow.api.Grant;
import sparrow.api.MalformedMessageException;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Options;
import sparrow.api.Parameter;
import sparrow.api.Port;
import sparrow.failure.BadInputException;

/** A provider from an outside jar. Whatever it or its algorithms throw becomes one line that names the jar. */
public record Plugin(
        Path jar,
        AlgorithmProvider provider,
        String name,
        List<Parameter> parameters,
        Set<Grant> grants,
        boolean runsOnBoards,
        boolean denoises,
        boolean honoursNonnegative)
        implements AlgorithmProvider {
    private Plugin(Path jar, AlgorithmProvider provider) {
        this(
                jar,
                provider,
                provider.name(),
                List.copyOf(provider.parameters()),
                Set.copyOf(provider.grants()),
                provider.runsOnBoards(),
                provider.denoises(),
                provider.honoursNonnegative());
        if (!name.matches("[a-z0-9]+(-[a-z0-9]+)*")) {
            throw new BadInputException(jar + ": '" + name + "' is no name for an algorithm; use a-z, 0-9 and hyphens");
        }
    }

    /** The jar's providers, of which there must be one at least. Its classes stay loaded for good. */
    static List<AlgorithmProvider> load(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new BadInputException(jar + (Files.exists(jar) ? " is not a jar" : " does not exist"));
        }
        try {
            new JarFile(jar.toFile()).close();
            var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, Plugin.class.getClassLoader());
            List<AlgorithmProvider> found = ServiceLoader.load(AlgorithmProvider.class, loader).stream()
                    .filter(listed -> listed.type().getClassLoader() == loader)
                    .<AlgorithmProvider>map(listed -> new Plugin(jar, listed.get()))
                    .toList();
            if (found.isEmpty()) {
                throw new BadInputException(jar + " has no provider; list its class in META-INF/services/"
                        + AlgorithmProvider.class.getName());
            }
            return found;
        } catch (IOException e) {
            throw new BadInputException(jar + " cannot be read as a jar: " + e.getMessage(), e);
        } catch (RuntimeException | Error thrown) {
            throw blame(jar, thrown);
        }
    }

    @Override
    public void check(Options options, int[][] links) {
        try {
            provider.check(options, links);
        } catch (IllegalArgumentException refusal) {
            throw new BadInputException(jar + ": " + name + ": " + refusal.getMessage(), refusal);
        } catch (RuntimeException | Error thrown) {
            throw blame(jar, thrown);
        }
    }

    @Override
    public double regularisation(Options options) {
        return guarded(jar, () -> provider.regularisation(options));
    }

    @Override
    public Algorithm create(NodeSetup node) {
        return guarded(jar, () -> {
            Algorithm made = provider.create(node);
            return new Guard(jar, made, node.data().unknowns(), made.maxBroadcastBytes(), made.maxDirectBytes());
        });
    }

    private static <T> T guarded(Path jar, Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException | Error thrown) {
            throw blame(jar, thrown);
        }
    }

    /** A bad message is the node's to deal with, and a full heap may be nobody's fault. */
    private static RuntimeException blame(Path jar, Throwable thrown) {
        if (thrown instanceof OutOfMemoryError full) {
            throw full;
        }
        if (thrown instanceof MalformedMessageException || thrown instanceof BadInputException) {
            return (RuntimeException) thrown;
        }
        Throwable cause = Objects.requireNonNullElse(thrown.getCause(), thrown);
        String place = cause.getStackTrace().length == 0 ? "" : " at " + cause.getStackTrace()[0];
        return new BadInputException(jar + " threw " + cause + place, thrown);
    }

    /** It catches in place, since a lambda that captures would be allocated in every round. */
    private record Guard(Path jar, Algorithm algorithm, int unknowns, int maxBroadcastBytes, int maxDirectBytes)
            implements Algorithm {

        Guard {
            Objects.checkIndex(maxBroadcastBytes, Integer.MAX_VALUE);
            Objects.checkIndex(maxDirectBytes, Integer.MAX_VALUE);
        }

        @Override
        public void start(Neighbourhood network, double[] readings, boolean warm) {
            try {
                algorithm.start(network, readings, warm);
            } catch (RuntimeException | Error thrown) {
                throw blame(jar, thrown);
            }
        }

        @Override
        public void advance(Port port) {
            try {
                algorithm.advance(port);
            } catch (RuntimeException | Error thrown) {
                throw blame(jar, thrown);
            }
        }

        @Override
        public double[] estimate() {
            try {
                double[] x = algorithm.estimate();
                if (x.length != unknowns) {
                    throw new BadInputException(jar + ": an estimate has " + x.length + " entries, not " + unknowns);
                }
                return x;
            } catch (RuntimeException | Error thrown) {
                throw blame(jar, thrown);
            }
        }

        @Override
        public boolean isProved() {
            return guarded(jar, algorithm::isProved);
        }

        @Override
        public boolean isFinishing() {
            try {
                return algorithm.isFinishing();
            } catch (RuntimeException | Error thrown) {
                throw blame(jar, thrown);
            }
        }

        @Override
        public Map<String, Long> figures() {
            return guarded(jar, () -> Map.copyOf(algorithm.figures()));
        }
    }
}
