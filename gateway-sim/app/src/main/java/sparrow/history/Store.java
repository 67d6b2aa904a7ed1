package sparrow.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.Map;
import sparrow.result.OutputFolder.Content;
import sparrow.result.RunResult;

/** How a history's solves reach its folder. */
interface Store extends AutoCloseable {
    /** The folder, for messages. */
    Path path();

    /** Appends all the solves to the tables, or none. The result is the history up to the last of them. */
    void append(Deque<Entry> entries, RunResult result) throws IOException;

    /** Writes the files that describe the run as a whole, in that order. */
    void replace(Map<String, Content> files) throws IOException;

    @Override
    void close();
}
