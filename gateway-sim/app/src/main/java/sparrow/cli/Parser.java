package sparrow.cli;

import java.io.File;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;

/**
 * Describes the commands to picocli, which splits the command line, and lays out help and completions. They have no
 * annotations, since reading those would lengthen every start.
 */
final class Parser {
    static {
        // Picocli would look for these by reflection.
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private Parser() {}

    /** Of the program's commands it has all only for help or for a mistake, and otherwise the one that is named. */
    static CommandLine of(String firstWord) {
        var program = new Sparrow();
        List<TerminalCommand> all = program.parts();
        List<TerminalCommand> named = all.stream()
                .filter(part -> part.command.name().equals(firstWord))
                .toList();
        var parser = new CommandLine(describe(program, named.isEmpty() || firstWord.equals("help") ? all : named));
        program.command.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        var sections = new HashMap<>(parser.getHelpSectionMap());
        sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new OptionHelp());
        return parser.setHelpSectionMap(sections)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(26);
    }

    static CommandSpec describe(TerminalCommand command, List<TerminalCommand> parts) {
        CommandSpec spec = command.command;
        command.declared().forEach(option -> spec.add(describe(option)));
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        parts.forEach(part -> spec.addSubcommand(null, describe(part, part.parts())));
        return spec;
    }

    /** Picocli is told of a path only so that the shell completes one. */
    private static ArgSpec describe(Option<?> option) {
        Class<?> type = option.kind == Option.Kind.PATH ? File.class : String.class;
        if (option.isPositional()) {
            boolean required = option.label.equals(option.name);
            return PositionalParamSpec.builder()
                    .userObject(option)
                    .description(option.help())
                    .paramLabel(option.label)
                    .type(option.repeated ? List.class : type)
                    .arity(option.repeated ? "1..*" : required ? "1" : "0..1")
                    .required(required)
                    .build();
        }
        var spec = OptionSpec.builder(option.spellings).userObject(option).description(option.help());
        if (option.kind != Option.Kind.FLAG) {
            spec.paramLabel(option.label).type(option.repeated ? List.class : type);
            spec.completionCandidates(option.choices.isEmpty() ? null : option.choices);
        }
        return spec.build();
    }

    /** What the command line gives the last command that it names. */
    static Scenario typed(ParseResult commandLine) {
        Scenario typed = Scenario.empty();
        for (ArgSpec matched : new LinkedHashSet<>(commandLine.matchedArgs())) {
            if (matched.userObject() instanceof Option<?> option) {
                List<String> texts = option.kind == Option.Kind.FLAG
                        ? List.of(matched.getValue().toString())
                        : matched.originalStringValues();
                typed = typed.with(option.name, texts.subList(option.repeated ? 0 : texts.size() - 1, texts.size()));
            }
        }
        return typed;
    }

    static ParseResult parse(CommandLine parser, String... arguments) {
        try {
            return parser.parseArgs(arguments);
        } catch (ParameterException mistake) {
            throw new BadInputException(explain(mistake), mistake);
        }
    }

    private static String explain(ParameterException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        if (!(mistake instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return String.valueOf(mistake.getMessage());
        }
        String word = unmatched.getUnmatched().get(0);
        if (word.startsWith("-")) {
            String option = word.split("=", 2)[0];
            return "unknown option '" + option + "'; "
                    + Spelling.suggest(option, command.optionsMap().keySet());
        }
        return command.subcommands().isEmpty()
                ? "unexpected argument '" + word + "'; see " + command.qualifiedName() + " --help"
                : "unknown command '" + word + "'; "
                        + Spelling.suggest(word, command.subcommands().keySet());
    }
}
