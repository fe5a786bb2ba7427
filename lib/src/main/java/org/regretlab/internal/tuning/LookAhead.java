package org.regretlab.internal.tuning;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Guesses what a search will ask for after this round, so that idle cores can play it now. The guesses are made on fresh
 * routes with made-up costs. The real route never sees a trial that it did not ask for, so no choice changes.
 */
final class LookAhead {
    /** Each costs the driver a walk along the route. */
    private static final int MOST_FUTURES = 64;

    /** Costs that are supposed, and roughly how likely it is that the trials rank so. */
    private record Future(double chance, Map<Point, TrialCosts> supposed) {}

    private LookAhead() {}

    /** At least so many configs with no known cost if there are as many, the likeliest first. This round's lead them. */
    static Set<Point> of(Supplier<Route> fresh, Function<Point, Optional<TrialCosts>> known, int seeds, int count) {
        Set<Point> found = new LinkedHashSet<>();
        PriorityQueue<Future> futures = new PriorityQueue<>(Comparator.comparingDouble(future -> -future.chance));
        futures.add(new Future(1, Map.of()));
        for (int walks = 0; walks < MOST_FUTURES && found.size() < count && !futures.isEmpty(); walks++) {
            Future future = futures.remove();
            Function<Point, Optional<TrialCosts>> costs =
                    point -> known.apply(point).or(() -> Optional.ofNullable(future.supposed.get(point)));
            Route route = fresh.get();
            List<Point> open = route.follow(costs).stream()
                    .filter(point -> costs.apply(point).isEmpty())
                    .toList();
            found.addAll(open);
            double[] seen = route.board().entries().stream()
                    .mapToDouble(entry -> route.board().cost(entry.point()))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double best = seen.length == 0 ? 0 : seen[0];
            double worst = seen.length == 0 ? 0 : seen[seen.length - 1];
            Map<Point, TrialCosts> noneWins = new HashMap<>(future.supposed);
            open.forEach(point -> noneWins.put(point, TrialCosts.supposed(seeds, worst + Math.abs(worst) + 1)));
            for (Point winner : open) {
                Map<Point, TrialCosts> oneWins = new HashMap<>(noneWins);
                oneWins.put(winner, TrialCosts.supposed(seeds, best - Math.abs(best) / 10 - 1));
                futures.add(new Future(future.chance / 2 / open.size(), oneWins));
            }
            if (!open.isEmpty()) {
                futures.add(new Future(future.chance / 2, noneWins));
            }
        }
        return found;
    }
}
