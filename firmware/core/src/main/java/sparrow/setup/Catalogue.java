package sparrow.setup;

import java.util.List;
import sparrow.api.AlgorithmProvider;

/** A module's algorithms, listed as one service so that each needs no class of its own. */
public interface Catalogue {
    List<AlgorithmProvider> providers();
}
