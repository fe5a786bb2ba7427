package org.regretlab.internal.sweep.read;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.sweep.grid.Grid;
import org.regretlab.internal.sweep.grid.Role;
import org.regretlab.internal.sweep.grid.TuningOptions;
import org.regretlab.internal.yaml.Node;

/**
 * The top-level keys that the first release did not have. It let any unknown key hold an anchor, so a file may well have
 * {@code model: &plant ...} for the sake of {@code system: *plant} alone. Such a file keeps its meaning and its ids.
 */
final class LaterKeys {
    static final List<String> ALL = Stream.concat(
                    Arrays.stream(Role.values()).filter(Role::added).map(Role::key),
                    Stream.of(TuningOptions.KEY, Grid.CURVES))
            .toList();

    private LaterKeys() {}

    /** Those that hold an anchor in use, and name no type that would show that they are meant as keys. */
    static List<String> holdingAnchors(KeyedNode file, Set<String> definitions, Catalog catalog) {
        return ALL.stream()
                .filter(key -> definitions.contains(key)
                        && file.field(key)
                                .filter(value -> !namesLaterType(value, release(key), catalog))
                                .isPresent())
                .toList();
    }

    static String warning(KeyedNode file, String key) {
        return file.keyOrigin(key).place() + ": `" + key
                + "` holds an anchor that is used elsewhere, so it is read as that"
                + " anchor's definition and has no other effect. Give the anchor a key of its own, and if the sweep is to have"
                + " this " + key + ", refer to the anchor from `" + key + "`";
    }

    private static int release(String key) {
        return Arrays.stream(Role.values())
                .filter(role -> role.key().equals(key))
                .mapToInt(Role::release)
                .findFirst()
                .orElse(key.equals(Grid.CURVES) ? Integer.MAX_VALUE : 1);
    }

    /** Whether it names a type that no key older than this release has. */
    private static boolean namesLaterType(KeyedNode at, int release, Catalog catalog) {
        if (at.isList()) {
            return at.items().anyMatch(item -> namesLaterType(item, release, catalog));
        }
        if (at.isMap()) {
            return at.field("type")
                    .filter(type -> namesLaterType(type, release, catalog))
                    .isPresent();
        }
        if (!(at.node() instanceof Node.Scalar scalar)) {
            return false;
        }
        String name = scalar.text().strip().toLowerCase(Locale.ROOT);
        List<Role> owners = Arrays.stream(Role.values())
                .filter(role -> role.types(catalog).containsKey(name))
                .toList();
        return !owners.isEmpty() && owners.stream().allMatch(owner -> owner.release() >= release);
    }
}
