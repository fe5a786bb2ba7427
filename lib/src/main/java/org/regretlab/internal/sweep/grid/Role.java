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
    SYSTEM(0, Catalog::systems, "random"),
    SIGNAL(0, Catalog::signals, "linear"),
    DISTURBANCE(0, Catalog::disturbances, "gaussian"),
    COST(0, Catalog::costs, "quadratic"),
    STABILIZER(0, Catalog::stabilizers, "auto"),
    MODEL(1, Catalog::models, "exact"),
    SENSOR(1, Catalog::sensors, "state"),
    ACTUATOR(2, Catalog::actuators, "ideal"),
    REFERENCE(2, Catalog::references, "zero"),
    FORECAST(2, Catalog::forecasts, "none"),
    CONTROLLERS(0, Catalog::controllers),
    COMPARATORS(
            0,
            Catalog::comparators,
            Comparators.byDefault().stream().map(Component::name).toArray(String[]::new));

    /** The keys whose product is the settings. The others name what is played on every setting. */
    public static final List<Role> SETTING =
            Stream.of(values()).filter(role -> role.compareTo(CONTROLLERS) < 0).toList();

    /** Their names, which are also the tables' columns for their short texts. */
    public static final List<String> SETTING_KEYS =
            SETTING.stream().map(Role::key).toList();

    private final int release;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<Catalog, Map<String, ? extends Component>> types;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> defaults;

    /**
     * @param release as {@link #release} gives it. The default type of a key that is newer than the first must take no parameters and
     *     mean what sweeps did without the key, for at that default it stays out of the setting's id
     */
    Role(int release, Function<Catalog, Map<String, ? extends Component>> types, String... defaults) {
        this.release = release;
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
        return release;
    }
}
