package sparrow.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sparrow.api.AlgorithmProvider;
import sparrow.api.Parameter;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/** The algorithms that can be chosen by name: those on the class path, and those of plug-ins. Immutable. */
public final class Registry {
    private static final Registry BUILT_IN = onClassPath();

    private final List<AlgorithmProvider> providers;

    private Registry(List<AlgorithmProvider> providers) {
        this.providers = providers;
    }

    private static Registry onClassPath() {
        List<AlgorithmProvider> all = new ArrayList<>();
        for (AlgorithmProvider provider :
                ServiceLoader.load(AlgorithmProvider.class, Registry.class.getClassLoader())) {
            all.add(provider);
        }
        for (Catalogue catalogue : ServiceLoader.load(Catalogue.class, Registry.class.getClassLoader())) {
            all.addAll(catalogue.providers());
        }
        return new Registry(List.copyOf(all));
    }

    public static Registry builtIn() {
        return BUILT_IN;
    }

    /** These and the jar's algorithms, or {@link BadInputException} with a line that names the jar. */
    public Registry with(Path jar) {
        List<AlgorithmProvider> all = new ArrayList<>(providers);
        for (AlgorithmProvider added : Plugin.load(jar)) {
            if (all.stream().anyMatch(known -> known.name().equals(added.name()))) {
                throw new BadInputException(jar + ": there is already an algorithm named '" + added.name() + "'");
            }
            all.add(added);
        }
        return new Registry(List.copyOf(all));
    }

    public List<String> names() {
        return providers.stream()
                .map(AlgorithmProvider::name)
                .distinct()
                .sorted()
                .toList();
    }

    /** The forms of the algorithm with that name, in any letter case: by rows first, then by columns. */
    public List<AlgorithmProvider> named(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        return providers.stream()
                .filter(provider -> provider.name().equals(wanted))
                .sorted(Comparator.comparing(Partition::of))
                .toList();
    }

    /** The algorithm for that partition, or with none its form by rows if it has one. */
    public AlgorithmProvider find(String name, @Nullable Partition partition) {
        List<AlgorithmProvider> forms = named(name);
        if (forms.isEmpty()) {
            throw new BadInputException("--algorithm '" + name + "' is unknown; "
                    + Spelling.closest(name, names())
                            .map(close -> "did you mean '" + close + "'?")
                            .orElse("choose from " + String.join(", ", names()) + ", or give its jar with --plugin"));
        }
        return forms.stream()
                .filter(form -> partition == null || Partition.of(form) == partition)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        name + " needs --partition " + (partition == Partition.ROWS ? "columns" : "rows")));
    }

    /** Refuses an algorithm that cannot be flashed, and names those that can. */
    public void requireFlashable(AlgorithmProvider algorithm) {
        Predicate<AlgorithmProvider> flashable =
                provider -> provider.runsOnBoards() && provider.grants().isEmpty();
        if (!flashable.test(algorithm)) {
            throw new BadInputException("a board cannot run '" + algorithm.name() + "'; choose from "
                    + providers.stream()
                            .filter(flashable)
                            .map(AlgorithmProvider::name)
                            .sorted()
                            .collect(Collectors.joining(", ")));
        }
    }

    /** Every parameter of the algorithm with its value. It refuses one that is unknown, or needed and not given. */
    public static Map<String, String> parameters(AlgorithmProvider algorithm, Map<String, String> given) {
        List<String> known =
                algorithm.parameters().stream().map(Parameter::name).toList();
        for (String name : given.keySet()) {
            if (!known.contains(name)) {
                throw new BadInputException(algorithm.name() + " has no --param '" + name + "'; it has "
                        + (known.isEmpty() ? "none" : String.join(", ", known)));
            }
        }
        Map<String, String> values = new HashMap<>(given);
        for (Parameter parameter : algorithm.parameters()) {
            values.computeIfAbsent(
                    parameter.name(),
                    name -> parameter
                            .usual()
                            .orElseThrow(() -> new BadInputException(
                                    algorithm.name() + " needs --param " + name + "=VALUE: " + parameter.meaning())));
        }
        return values;
    }
}
