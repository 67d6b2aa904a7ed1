package sparrow.cli;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.profile.Profiles;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;

/** {@code sparrow profiles}. */
final class ProfilesCommand extends TerminalCommand {
    private final Option<String> name = text("[PROFILE]", "The name to print, or a file to check and print.");

    ProfilesCommand() {
        super(
                "profiles",
                "List the radios and boards, or print one with its sources.",
                "To model other hardware, print the nearest profile into a file, edit it, and give the file to"
                        + " --radio or --board.");
    }

    @Override
    int run(Terminal terminal) {
        print(
                name.isGiven()
                        ? checkedText(name.get())
                        : list("Radios (--radio)", Profiles.RADIOS, Profiles::radioText)
                                + list("\nBoards (--board)", Profiles.BOARDS, Profiles::boardText));
        return ExitCode.SOLVED;
    }

    /** A built-in profile's first line is a comment that says what it is. */
    private static String list(String title, List<String> names, UnaryOperator<String> text) {
        var lines = new StringBuilder(title + "\n");
        for (String name : names) {
            String about = text.apply(name).lines().findFirst().orElseThrow().substring("# ".length());
            lines.append(String.format(Locale.ROOT, "  %-13s %s\n", name, about));
        }
        return lines.toString();
    }

    private static String checkedText(String nameOrFile) {
        String lowerCase = nameOrFile.toLowerCase(Locale.ROOT);
        List<String> builtIn = Stream.concat(Profiles.RADIOS.stream(), Profiles.BOARDS.stream())
                .toList();
        if (!builtIn.contains(lowerCase) && !new File(nameOrFile).exists()) {
            throw new BadInputException(
                    nameOrFile + ": no such profile or file; " + Spelling.suggest(nameOrFile, builtIn));
        }
        String text =
                Profiles.RADIOS.contains(lowerCase) ? Profiles.radioText(nameOrFile) : Profiles.boardText(nameOrFile);
        if (text.lines().anyMatch(line -> line.matches("\\s*(idle_w|compute_w|flops_per_second)\\b.*"))) {
            Profiles.board(nameOrFile);
        } else {
            Profiles.radio(nameOrFile);
        }
        return text;
    }
}
