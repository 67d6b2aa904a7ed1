package sparrow.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparrow.result.RunFiles;

/**
 * The files of a folder that are a run's to write. A user's own {@code field.csv}, which may well be this run's
 * stations, is not among them, even with {@code --force}.
 *
 * @param names every such file, whether or not this run writes it
 * @param details the tables that it writes, but for {@code solves.csv}
 */
record Contents(List<String> names, List<Table> details) {
    static Contents of(History.Setup setup, @Nullable Path folder) {
        List<String> names = new ArrayList<>(RunFiles.NAMES);
        names.add(Checkpoint.FILE);
        List<Table> details = Table.details(setup.deployment().problem(), setup.map());
        for (String name : Table.ANSWERS) {
            if (folder == null || !isUsersOwn(folder, name)) {
                names.add(name);
            } else if (details.removeIf(table -> table.name().equals(name))) {
                setup.warnings()
                        .accept(folder.resolve(name) + " is not a table that Sparrow wrote, so it is left alone;"
                                + " choose another --out to get that table");
            }
        }
        return new Contents(names, details);
    }

    private static boolean isUsersOwn(Path folder, String name) {
        try {
            List<String> header = new TableFile(folder.resolve(name)).header();
            return !header.isEmpty() && Collections.indexOfSubList(header, Table.WHEN) != 0 && !isMarked(folder, name);
        } catch (IOException e) {
            return true;
        }
    }

    /** A history's table stays its own even if a spreadsheet has saved it with another header. */
    private static boolean isMarked(Path folder, String name) {
        try {
            return StoredJson.read(folder.resolve(Checkpoint.FILE))
                    .object("tables")
                    .names()
                    .contains(name);
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }
}
