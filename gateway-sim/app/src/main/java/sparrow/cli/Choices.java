package sparrow.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;
import sparrow.failure.Spelling;
import sparrow.input.ErrorMessages;

/** An enum as an option's values, with {@code D_ADMM} written {@code d-admm}. */
final class Choices {
    private Choices() {}

    /** Has the parser read every option of an enum's type so, in its subcommands too. */
    static void register(CommandLine parser) {
        for (OptionSpec option : parser.getCommandSpec().options()) {
            if (option.type().isEnum()) {
                register(parser, option.type());
            }
        }
        parser.getSubcommands().values().forEach(Choices::register);
    }

    /** The option with those values as its candidates, for help and completion. */
    static OptionSpec labelled(OptionSpec option) {
        return option.type().isEnum()
                ? option.toBuilder().completionCandidates(labels(option.type())).build()
                : option;
    }

    private static <T> void register(CommandLine parser, Class<T> type) {
        parser.registerConverter(type, text -> {
            int index = labels(type).indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new TypeConversionException("'" + text + "' is unknown; " + Spelling.suggest(text, labels(type)));
            }
            return type.getEnumConstants()[index];
        });
    }

    private static List<String> labels(Class<?> type) {
        return Stream.of(type.getEnumConstants())
                .map(value -> ErrorMessages.label((Enum<?>) value))
                .toList();
    }
}
