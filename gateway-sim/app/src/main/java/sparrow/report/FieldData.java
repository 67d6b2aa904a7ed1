package sparrow.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparrow.problem.Field;
import sparrow.result.RunResult;

/** A field's stations and its recent answers, from which the page works out the map at any point. */
final class FieldData {
    private FieldData() {}

    static @Nullable Map<String, @Nullable Object> of(RunResult result, RecentSolves recent) {
        Field field = result.deployment().problem().field();
        if (field == null) {
            return null;
        }
        ScriptTable stations = new ScriptTable();
        for (Field.Station station : field.stations()) {
            stations.add("id", station.id())
                    .add("name", station.name())
                    .add("x", station.x())
                    .add("y", station.y());
        }
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        data.put("modes", field.modes());
        data.put("degrees", field.inDegrees());
        data.put("aspect", field.aspect());
        data.put("frames", recent.frames());
        data.put("stations", stations.toMap());
        return data;
    }
}
