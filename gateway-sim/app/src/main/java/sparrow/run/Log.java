package sparrow.run;

import java.util.function.Supplier;
import sparrow.result.Warnings;

/** Where a run's warnings and news go, each as one line. */
public interface Log {
    void warn(String warning);

    void note(String line);

    /** The input has been accepted, and the work begins. */
    void accepted();

    /** The warnings so far. */
    Warnings warnings();

    /** Replaces the line of progress, if anyone is watching. */
    void progress(Supplier<String> line);

    /** Takes the line of progress away. */
    void clear();
}
