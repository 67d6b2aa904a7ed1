package sparrow.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import sparrow.input.ErrorMessages;

/** What was left out of one file, to be told in one line. */
public final class Skipped {
    private final String source;
    private final Consumer<String> notes;
    private final List<String> parts = new ArrayList<>();
    private final List<String> clauses = new ArrayList<>();

    Skipped(String source, Consumer<String> notes) {
        this.source = source;
        this.notes = notes;
    }

    public void add(String what) {
        parts.add(what);
    }

    /** Something else that the user should know of how the file was read. */
    public void aside(String clause) {
        clauses.add(clause);
    }

    public void count(int count, String noun) {
        if (count > 0) {
            add(ErrorMessages.count(count, noun));
        }
    }

    public void title(List<Line> lines) {
        if (lines.size() == 1) {
            lines.get(0).skip("title");
        } else if (!lines.isEmpty()) {
            Line last = lines.get(lines.size() - 1);
            add("the title on lines " + lines.get(0).number() + " to " + last.number());
        }
    }

    /** Tells something at once, in a line of its own. */
    public void tell(String note) {
        notes.accept(source + ": " + note);
    }

    /** Tells what has gathered since the last time. */
    public void tell() {
        if (!parts.isEmpty()) {
            clauses.add("skipped " + String.join(", ", parts));
        }
        if (!clauses.isEmpty()) {
            tell(String.join("; ", clauses));
        }
        parts.clear();
        clauses.clear();
    }
}
