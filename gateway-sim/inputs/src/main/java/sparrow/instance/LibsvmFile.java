package sparrow.instance;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.TextFile;
import sparrow.instance.Instance.Form;

/** Reads examples in LIBSVM's format: on each line a label, then {@code index:value} for the nonzero features. */
public final class LibsvmFile {
    private final Path file;
    private final Entries entries = new Entries();
    private final DoubleStream.Builder labels = DoubleStream.builder();

    /** The labels seen, as numbers and as they were first written. */
    private final List<Double> classes = new ArrayList<>();

    private final List<String> classNames = new ArrayList<>();
    private int examples;
    private int lineNumber;
    private int features;

    private LibsvmFile(Path file) {
        this.file = file;
    }

    /** The examples, with the larger of their two labels as +1 and the other as −1. */
    public static Instance read(Path file, Consumer<String> notes, Instance.Admission admission) {
        String text = TextFile.read(file, notes);
        double bytes =
                Entries.BYTES_EACH * (double) text.chars().filter(c -> c == ':').count() + text.length();
        admission.check(Form.CLASSIFIER, 1, 1, bytes);
        LibsvmFile reader = new LibsvmFile(file);
        // Features count from 1, but scikit-learn writes them from 0.
        int firstIndex = text.lines().anyMatch(LibsvmFile::usesIndexZero) ? 0 : 1;
        if (firstIndex == 0) {
            notes.accept(file + ": has a feature 0, so its features are counted from 0");
        }
        text.lines().forEachOrdered(line -> reader.readLine(line, firstIndex));
        return reader.finish(notes, admission, bytes);
    }

    private static boolean usesIndexZero(String line) {
        String data = withoutComment(line);
        return data.contains(" 0:") || data.contains("\t0:");
    }

    private static String withoutComment(String line) {
        int comment = line.indexOf('#');
        return comment < 0 ? line : line.substring(0, comment);
    }

    private void readLine(String line, int firstIndex) {
        lineNumber++;
        StringTokenizer words = new StringTokenizer(withoutComment(line));
        if (!words.hasMoreTokens()) {
            return;
        }
        readLabel(words.nextToken());
        int previous = -1;
        while (words.hasMoreTokens()) {
            String word = words.nextToken();
            if (word.toLowerCase(Locale.ROOT).startsWith("qid:")) {
                continue;
            }
            int colon = word.indexOf(':');
            double index = colon < 0 ? Double.NaN : Numerals.parse(word.substring(0, colon)) - firstIndex;
            double value = Numerals.parse(word.substring(colon + 1));
            if (!(index >= 0 && index < Integer.MAX_VALUE && index == Math.rint(index) && Double.isFinite(value))) {
                throw error("expected index:value, such as 3:0.5, but found " + ErrorMessages.quote(word));
            }
            if (index <= previous) {
                throw error("the indices must rise along a line, but " + ErrorMessages.quote(word) + " comes too late");
            }
            previous = (int) index;
            entries.add(examples, previous, value);
        }
        features = Math.max(features, previous + 1);
        examples++;
    }

    private void readLabel(String word) {
        double label = Numerals.parse(word) + 0.0; // No −0.
        if (!Double.isFinite(label)) {
            throw error("the label " + ErrorMessages.quote(word) + " is not a number; name the two classes -1 and +1");
        }
        if (!classes.contains(label)) {
            if (classes.size() == 2) {
                throw error("the label " + ErrorMessages.quote(word) + " is a third class, after "
                        + String.join(" and ", classNames) + "; logistic regression takes exactly two");
            }
            classes.add(label);
            classNames.add(ErrorMessages.quote(word));
        }
        labels.add(label);
    }

    private Instance finish(Consumer<String> notes, Instance.Admission admission, double bytes) {
        if (examples == 0 || features == 0) {
            throw new BadInputException(file + ": has no " + (examples == 0 ? "examples" : "features"));
        }
        if (classes.size() < 2) {
            throw new BadInputException(
                    file + ": every label is " + classNames.get(0) + ", but logistic regression takes two classes");
        }
        admission.check(Form.CLASSIFIER, examples, features, bytes + 2.0 * Integer.BYTES * features);
        int larger = classes.get(0) > classes.get(1) ? 0 : 1;
        double positive = classes.get(larger);
        if (positive != 1 || classes.get(1 - larger) != -1) {
            notes.accept(file + ": took the label " + classNames.get(larger) + " as +1, and "
                    + classNames.get(1 - larger) + " as -1");
        }
        double[] signs = labels.build().map(label -> label == positive ? 1 : -1).toArray();
        return new Instance(Form.CLASSIFIER, entries.toOperator(examples, features), signs, 0, null, null);
    }

    private BadInputException error(String cause) {
        return new BadInputException(file + ", line " + lineNumber + ": " + cause);
    }
}
