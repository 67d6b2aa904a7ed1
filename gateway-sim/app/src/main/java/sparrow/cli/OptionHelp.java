package sparrow.cli;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a command's options by subject, without those that it only accepts so that any scenario serves it. */
final class OptionHelp implements IHelpSectionRenderer {
    private static final Map<Class<?>, String> SUBJECTS = Map.ofEntries(
            Map.entry(ProblemOptions.class, "Problem"),
            Map.entry(InstanceOptions.class, "Problem"),
            Map.entry(NetworkOptions.class, "Network"),
            Map.entry(MethodOptions.class, "Method"),
            Map.entry(NetworkCommand.class, "Method"),
            Map.entry(VariantOptions.class, "The papers' methods by columns"),
            Map.entry(MacOptions.class, "Medium access"),
            Map.entry(EnergyOptions.class, "Energy"),
            Map.entry(BrokerOptions.class, "Broker"),
            Map.entry(FaultOptions.class, "Faults"),
            Map.entry(OutputOptions.class, "Output"),
            Map.entry(RunCommand.class, "Output"),
            Map.entry(MapOptions.class, "Output"));
    private static final String OTHER = "Options";
    private static final Set<String> ONLY_SIMULATED = Set.of(
            "--stop-at-truth",
            "--transport",
            "--loss",
            "--duplicate",
            "--reorder",
            "--mac",
            "--schedule",
            "--slotframe",
            "--drain",
            "--duration",
            "--down");
    private static final Map<String, Set<String>> UNUSED = Map.of(
            "gateway", Set.of("--crash", "--threads"),
            "host", Set.of("--audit", "--battery", "--interval", "--listen", "--guard", "--dead-after"),
            "provision", Set.of("--crash", "--threads", "--partition", "--delta", "--order", "--bound", "--threshold"));

    @Override
    public String render(Help help) {
        Set<String> unused = UNUSED.get(help.commandSpec().name());
        Map<String, List<OptionSpec>> bySubject = new LinkedHashMap<>();
        bySubject.put(OTHER, new ArrayList<>());
        for (OptionSpec option : help.commandSpec().options()) {
            String name = option.longestName();
            if (!option.hidden() && (unused == null || !(unused.contains(name) || ONLY_SIMULATED.contains(name)))) {
                String subject = option.userObject() instanceof Field field
                        ? SUBJECTS.getOrDefault(field.getDeclaringClass(), OTHER)
                        : OTHER;
                bySubject.computeIfAbsent(subject, key -> new ArrayList<>()).add(Choices.labelled(option));
            }
        }
        var text = new StringBuilder();
        bySubject.forEach((subject, options) -> text.append(help.createHeading("%n" + subject + ":%n"))
                .append(help.optionListExcludingGroups(options)));
        return text.toString();
    }
}
