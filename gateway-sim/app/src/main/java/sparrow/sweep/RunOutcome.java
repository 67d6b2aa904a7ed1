package sparrow.sweep;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.ToNumberPolicy;
import org.jspecify.annotations.Nullable;
import sparrow.compare.Figures;
import sparrow.report.Exhibit;

/**
 * How one run ended, in a form that goes into the journal or from one rank to another and comes back the same: a count
 * stays whole, and an infinity infinite. A NaN among the figures comes back as null, which every file prints alike.
 *
 * @param figures null if the run failed
 * @param message why it failed, or empty
 * @param exitCode what {@code sparrow run} would have exited with
 * @param exhibit null if the report shows no more of it than its figures
 */
public record RunOutcome(
        @Nullable Figures figures,
        String message,
        int exitCode,
        @Nullable Exhibit exhibit) {
    private static final Gson GSON = new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
            .registerTypeAdapter(Double.class, (JsonSerializer<Double>) (value, type, context) -> Double.isFinite(value)
                    ? new JsonPrimitive(value)
                    : JsonParser.parseString(value.isNaN() ? "null" : value > 0 ? "1e999" : "-1e999"))
            .serializeNulls()
            .create();

    static RunOutcome failed(String message, int exitCode) {
        return new RunOutcome(null, message, exitCode, null);
    }

    RunOutcome with(@Nullable Exhibit other) {
        return new RunOutcome(figures, message, exitCode, other);
    }

    /** One line of JSON. */
    String text() {
        return GSON.toJson(this);
    }

    static RunOutcome parse(String text) {
        return GSON.fromJson(text, RunOutcome.class);
    }
}
