package sparrow.cli;

import java.io.File;
import java.util.HashMap;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParseResult;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.scenario.Scenario;

/** Hands the commands' options to picocli, which splits the command line, and lays out help and completions. */
final class Parser {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            GatewayCliCommand.class,
            StatusCommand.class,
            ProvisionCommand.class,
            FlashCommand.class,
            UpdateCommand.class,
            LogsCommand.class,
            HostCommand.class,
            SolveCommand.class,
            GenerateCommand.class,
            CompareCommand.class,
            BenchCommand.class,
            ProfilesCommand.class,
            CalibrateCommand.class,
            HelpCommand.class);

    static {
        // These converters are found by reflection, which would lengthen every start.
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private Parser() {}

    /** Each command takes time to load, so it has them all only for help or for a mistake. */
    static CommandLine of(String firstWord) {
        var parser = new CommandLine(new Sparrow());
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(firstWord))
                .toList();
        for (Class<?> command : named.isEmpty() || firstWord.equals("help") ? COMMANDS : named) {
            parser.addSubcommand(withOptions(new CommandLine(command)));
        }
        var sections = new HashMap<>(parser.getHelpSectionMap());
        sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new OptionHelp());
        return parser.setHelpSectionMap(sections)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(26);
    }

    /** Picocli is told of a path only so that the shell completes one. */
    static CommandLine withOptions(CommandLine parser) {
        if (parser.getCommand() instanceof Options command) {
            for (Option<?> option : command.declared()) {
                Class<?> type = option.kind == Option.Kind.PATH ? File.class : String.class;
                var spec =
                        OptionSpec.builder(option.spellings).userObject(option).description(option.help());
                if (option.kind != Option.Kind.FLAG) {
                    spec.type(option.repeated ? List.class : type).auxiliaryTypes(type);
                    spec.paramLabel(option.label)
                            .completionCandidates(option.choices.isEmpty() ? null : option.choices);
                }
                parser.getCommandSpec().addOption(spec.build());
            }
        }
        parser.getSubcommands().values().forEach(Parser::withOptions);
        return parser;
    }

    /** The options on a command line. */
    static Scenario typed(ParseResult commandLine) {
        Scenario typed = Scenario.empty();
        for (OptionSpec matched : commandLine.matchedOptionsSet()) {
            if (matched.userObject() instanceof Option<?> option) {
                List<String> texts = matched.originalStringValues();
                typed = option.repeated
                        ? typed.with(option.name, texts)
                        : typed.with(
                                option.name,
                                option.kind == Option.Kind.FLAG
                                        ? matched.getValue().toString()
                                        : texts.get(texts.size() - 1));
            }
        }
        return typed;
    }
}
