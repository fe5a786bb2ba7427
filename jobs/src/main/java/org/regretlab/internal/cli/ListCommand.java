package org.regretlab.internal.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.regretlab.api.Component;
import org.regretlab.api.FileSource;
import org.regretlab.api.Matrix;
import org.regretlab.api.Parameter;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.sweep.grid.AxisValue;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.read.Declarations;
import org.regretlab.internal.table.RunRow;
import org.regretlab.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "Print every type that a sweep file can name, with its parameters and defaults.")
final class ListCommand extends Subcommand implements Runnable {
    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public void run() {
        PrintWriter out = out();
        Catalog catalog = PythonOptions.catalog(spec, FileSource.LOCAL);
        if (json.chosen()) {
            out.println(Json.of(fields(catalog)));
            return;
        }
        for (Role role : Role.values()) {
            String defaults = role.defaults().isEmpty() ? "required" : "default: " + String.join(", ", role.defaults());
            out.println(role.key() + " (" + defaults + ")");
            for (Component type : role.types(catalog).values()) {
                out.println("  " + type.name() + (type.summary().isEmpty() ? "" : ": " + type.summary()));
                Declarations.keys(type).forEach(parameter -> out.println(line(parameter)));
            }
            out.println();
        }
        out.println("Any entry also takes `label`, its name in tables and figures; by default its type.");
        out.println("A list or a range in place of a value is an axis. `regretlab init` writes an example.");
    }

    private static Map<String, Object> fields(Catalog catalog) {
        Map<String, Object> keys = new LinkedHashMap<>();
        for (Role role : Role.values()) {
            Map<String, Object> types = new LinkedHashMap<>();
            role.types(catalog).values().forEach(type -> types.put(type.name(), fields(type)));
            keys.put(role.key(), new TreeMap<>(Map.of("defaults", role.defaults(), "types", types)));
        }
        Map<String, String> columns = new LinkedHashMap<>();
        RunRow.TABLE.columns().forEach(column -> columns.put(column.name(), word(column.type())));
        return new TreeMap<>(Map.of("keys", keys, "columns", columns));
    }

    private static Map<String, Object> fields(Component type) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        for (Parameter parameter : Declarations.keys(type)) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("kind", word(parameter.kind()));
            fields.put("required", parameter.required());
            Object value = parameter.defaultValue().orElse(null);
            fields.put("default", value instanceof Matrix matrix ? AxisValue.rows(matrix) : value);
            fields.put("words", parameter.words());
            fields.put("accepts", Declarations.accepted(parameter));
            fields.put("description", parameter.description());
            parameters.put(parameter.name(), fields);
        }
        return new TreeMap<>(Map.of("summary", type.summary(), "parameters", parameters));
    }

    private static String word(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static String line(Parameter parameter) {
        return String.format(
                Locale.ROOT,
                "      %-28s %s [%s]",
                parameter.name() + Declarations.byDefault(parameter),
                parameter.description(),
                Declarations.accepted(parameter));
    }
}
