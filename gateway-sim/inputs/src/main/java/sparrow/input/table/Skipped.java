package sparrow.input.table;

import static sparrow.input.ErrorMessages.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import sparrow.input.ErrorMessages;

/** What was left out of one file, to be told in one line. */
public final class Skipped {
    private final String source;
    private final Consumer<String> notes;
    private final List<String> parts = new ArrayList<>();
    private final List<String> asides = new ArrayList<>();

    Skipped(String source, Consumer<String> notes) {
        this.notes = notes;
        this.source = source;
    }

    public void add(String what) {
        parts.add(what);
    }

    /** Something else that the user should know of how the file was read. */
    public void aside(String clause) {
        asides.add(clause);
    }

    public void count(int count, String noun) {
        if (count > 0) {
            add(ErrorMessages.count(count, noun));
        }
    }

    public void title(List<Grid.Line> lines) {
        if (lines.size() == 1) {
            line("title", lines.get(0));
        } else if (!lines.isEmpty()) {
            Grid.Line last = lines.get(lines.size() - 1);
            add("the title on lines " + lines.get(0).number() + " to " + last.number());
        }
    }

    public void line(String role, Grid.Line line) {
        add("the " + role + " " + quote(line.joined()) + " on line " + line.number());
    }

    /** Tells what has gathered since the last time. */
    public void tell() {
        List<String> clauses = new ArrayList<>(asides);
        if (!parts.isEmpty()) {
            clauses.add("skipped " + String.join(", ", parts));
        }
        if (!clauses.isEmpty()) {
            notes.accept(source + ": " + String.join("; ", clauses));
        }
        parts.clear();
        asides.clear();
    }
}
