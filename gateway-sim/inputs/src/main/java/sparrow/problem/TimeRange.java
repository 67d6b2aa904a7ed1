package sparrow.problem;

/** The data rows to solve in turn, as {@code --at} gives them. */
public record TimeRange(String text) {
    public static TimeRange parse(String text) {
        return new TimeRange(text);
    }
}
