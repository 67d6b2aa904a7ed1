package sparrow.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.OptionSpec;
import sparrow.scenario.Option;
import sparrow.scenario.Options;

/** Lists a command's options by subject, without those that it passes over. */
final class OptionHelp implements IHelpSectionRenderer {
    @Override
    public String render(Help help) {
        Map<String, List<OptionSpec>> bySubject = new LinkedHashMap<>(Map.of(Options.GENERAL, new ArrayList<>()));
        for (OptionSpec spec : help.commandSpec().options()) {
            String subject = Options.GENERAL;
            if (help.commandSpec().userObject() instanceof TerminalCommand command
                    && spec.userObject() instanceof Option<?> option) {
                if (command.passesOver(option)) {
                    continue;
                }
                subject = command.subjectOf(option);
            }
            bySubject.computeIfAbsent(subject, any -> new ArrayList<>()).add(spec);
        }
        var text = new StringBuilder();
        bySubject.forEach((subject, options) -> text.append(help.createHeading("%n" + subject + ":%n"))
                .append(help.optionListExcludingGroups(options)));
        return text.toString();
    }
}
