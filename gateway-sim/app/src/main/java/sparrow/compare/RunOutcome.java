package sparrow.compare;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparrow.result.Json;

/**
 * How one run ended, in a form that goes into the journal or from one rank to another and comes back the same.
 *
 * @param figures null if the run failed
 * @param message why it failed, or empty
 * @param exitCode what {@code sparrow run} would have exited with
 * @param exhibit its curve, network and answer for the report, or empty
 */
public record RunOutcome(
        @Nullable Figures figures, String message, int exitCode, Map<String, @Nullable Object> exhibit) {

    public RunOutcome with(Map<String, @Nullable Object> otherExhibit) {
        return new RunOutcome(figures, message, exitCode, otherExhibit);
    }

    /** One line of JSON. */
    public String text() {
        Map<String, @Nullable Object> stored = new LinkedHashMap<>();
        stored.put("figures", figures == null ? null : figures.stored());
        stored.put("message", message);
        stored.put("exit_code", exitCode);
        stored.put("exhibit", exhibit);
        return Json.exact(stored);
    }

    /** Throws {@link IllegalArgumentException} for text that is cut short or damaged. */
    public static RunOutcome parse(String text) {
        Map<String, @Nullable Object> stored = ExactJson.parse(text);
        Object figures = stored.get("figures");
        return new RunOutcome(
                figures == null ? null : Figures.restored(ExactJson.object(figures)),
                String.valueOf(stored.get("message")),
                ExactJson.number(stored.get("exit_code")).intValue(),
                ExactJson.object(stored.get("exhibit")));
    }
}
