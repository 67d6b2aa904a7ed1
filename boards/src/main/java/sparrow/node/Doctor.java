package sparrow.node;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.Locale;
import sparrow.bundle.Assignment;
import sparrow.bundle.Bundle;
import sparrow.control.Sample;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.hardware.Bus;
import sparrow.hardware.DeviceException;
import sparrow.hardware.Hardware;
import sparrow.hardware.Machine;
import sparrow.hardware.Meter;
import sparrow.hardware.Probe;
import sparrow.mqtt.Broker;
import sparrow.profile.Profiles;

/** {@code sparrow-node doctor}: tries all that a node depends on, a line for each, and says how to mend what fails. */
final class Doctor {
    private final Machine machine;
    private final PrintStream out;
    private int failures;

    /** Returns what it found, or throws what is wrong and how to mend it. */
    private interface Check {
        String run() throws DeviceException, IOException;
    }

    Doctor(Machine machine, PrintStream out) {
        this.machine = machine;
        this.out = out;
    }

    /** Whether all is well. A bundle that cannot be used is bad input, since nothing else can then be tried. */
    boolean examine(Path folder) {
        // The launcher has already turned away a Java that is too old to get this far.
        long heapMegabytes = Runtime.getRuntime().maxMemory() >> 20;
        String java = Runtime.version() + " on " + System.getProperty("os.arch");
        check("java", () -> java + ", with up to " + heapMegabytes + " MB of heap");
        Bundle bundle = Bundle.read(folder);
        Hardware hardware = bundle.hardware();
        check("bundle", () -> describe(bundle));
        check("password", () -> passwordPrivacy(folder.resolve(Bundle.PASSWORD_FILE)));
        for (Bus bus : hardware.buses()) {
            check("bus", () -> {
                machine.check(bus);
                return bus.device() + " is on, and " + System.getProperty("user.name") + " may use it";
            });
        }
        machine.prepare(hardware.buses());
        check("sensor", () -> reading(bundle));
        check("meter", () -> hardware.meter().map(this::power).orElse("none"));
        check("broker", () -> {
            Broker broker = bundle.access().toBroker();
            broker.check();
            return broker + " lets this node in";
        });
        out.println(failures == 0 ? "All is well." : failures + (failures == 1 ? " thing" : " things") + " to mend.");
        return failures == 0;
    }

    private void check(String subject, Check check) {
        try {
            out.printf("ok    %-9s %s%n", subject, check.run());
        } catch (DeviceException | IOException | EnvironmentException | BadInputException e) {
            failures++;
            out.printf("FAIL  %-9s %s%n", subject, e.getMessage());
        }
    }

    private static String describe(Bundle bundle) {
        Assignment assignment = bundle.assignment();
        Profiles.radio(bundle.radio());
        Profiles.board(bundle.board());
        return "node " + assignment.id() + " in network " + bundle.access().network() + ": "
                + assignment.share().rows().length + " x " + assignment.share().unknowns() + ", links to "
                + assignment.neighbourIds() + ", algorithms "
                + assignment.algorithms().names();
    }

    private static String passwordPrivacy(Path file) throws IOException {
        if (Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ)) {
            throw new EnvironmentException("every user may read it; run 'sudo chmod o-r " + file + "'");
        }
        return "other users cannot read it";
    }

    private String reading(Bundle bundle) {
        Probe probe = bundle.hardware().sensor().orElse(null);
        if (probe == null) {
            boolean relays = bundle.assignment().share().rows().length == 0;
            return relays ? "none; the node only relays" : "none; the node replays the scenario's readings";
        }
        Sample sample = probe.read(machine, bundle.assignment().firstAt());
        if (!sample.fault().isEmpty()) {
            throw new EnvironmentException(sample.fault());
        }
        var values = Arrays.stream(sample.values()).mapToObj(value -> String.format(Locale.ROOT, "%.6g", value));
        return probe.name() + " reads " + String.join(", ", values.toList());
    }

    private String power(Meter meter) {
        try {
            return meter.name() + " reads " + meter.measure(machine);
        } catch (DeviceException e) {
            throw new EnvironmentException(meter.name() + ": " + e.getMessage(), e);
        }
    }
}
