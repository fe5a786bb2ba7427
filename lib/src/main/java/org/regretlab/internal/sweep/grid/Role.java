package org.regretlab.internal.sweep.grid;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.regretlab.api.Component;
import org.regretlab.internal.catalog.Catalog;
import org.regretlab.internal.hindsight.Comparators;

/** The keys of a sweep file that name components. This is the one list of them: all else reads a key by its role or name. */
public enum Role {
    SYSTEM(Part.SETTING, Catalog::systems, "random"),
    SIGNAL(Part.SETTING, Catalog::signals, "linear"),
    DISTURBANCE(Part.SETTING, Catalog::disturbances, "gaussian"),
    COST(Part.SETTING, Catalog::costs, "quadratic"),
    STABILIZER(Part.SETTING, Catalog::stabilizers, "auto"),
    MODEL(Part.SETTING_ADDED, Catalog::models, "exact"),
    SENSOR(Part.SETTING_ADDED, Catalog::sensors, "state"),
    ACTUATOR(Part.SETTING_ADDED_LATER, Catalog::actuators, "ideal"),
    REFERENCE(Part.SETTING_ADDED_LATER, Catalog::references, "zero"),
    FORECAST(Part.SETTING_ADDED_LATER, Catalog::forecasts, "none"),
    CONTROLLERS(Part.PLAYERS, Catalog::controllers),
    COMPARATORS(
            Part.PLAYERS,
            Catalog::comparators,
            Comparators.byDefault().stream().map(Component::name).toArray(String[]::new));

    /** What a key is a part of. */
    private enum Part {
        /** A setting, since the first release. */
        SETTING,
        /**
         * A setting, since a later release. Its default type must take no parameters and mean what sweeps did without the
         * key, for at that default it stays out of the setting's id.
         */
        SETTING_ADDED,
        /** The same, since the release after that. */
        SETTING_ADDED_LATER,
        /** What is played on every setting. */
        PLAYERS
    }

    /** The keys whose product is the settings. */
    public static final List<Role> SETTING =
            Stream.of(values()).filter(role -> role.part != Part.PLAYERS).toList();

    /** Their names, which are also the tables' columns for their short texts. */
    public static final List<String> SETTING_KEYS =
            SETTING.stream().map(Role::key).toList();

    private final Part part;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<Catalog, Map<String, ? extends Component>> types;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> defaults;

    Role(Part part, Function<Catalog, Map<String, ? extends Component>> types, String... defaults) {
        this.part = part;
        this.types = types;
        this.defaults = List.of(defaults);
    }

    /** The key as a sweep file writes it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Map<String, ? extends Component> types(Catalog catalog) {
        return types.apply(catalog);
    }

    /** The types that a sweep has if it leaves this key out. */
    public List<String> defaults() {
        return defaults;
    }

    /** Whether the key is newer than the first release, so that stored tables may lack its column. */
    public boolean added() {
        return release() > 0;
    }

    /** How many releases came before the first that had this key. */
    public int release() {
        return switch (part) {
            case SETTING, PLAYERS -> 0;
            case SETTING_ADDED -> 1;
            case SETTING_ADDED_LATER -> 2;
        };
    }
}
