package io.roundcast.perf.caching;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.schedulers.caching.CachingAlgorithm;
import io.roundcast.schedulers.caching.CachingPlan;
import io.roundcast.schedulers.caching.CachingProblem;
import io.roundcast.schedulers.caching.CachingProblem.Cell;
import io.roundcast.schedulers.caching.CachingProblem.User;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The two settings that Poularakis gives figures for: the example of section III, and the 32 caches, 100 files and 10,000
 * requests of section V. The paper gives the second a bandwidth of 5 and no storage, so we vary both.
 */
public final class CachingPaper implements Study {
    private static final List<CachingAlgorithm> COMPARED = List.of(
            CachingAlgorithm.MOST_POPULAR,
            CachingAlgorithm.BANDWIDTH_BLIND,
            CachingAlgorithm.FACILITY_LOCATION,
            CachingAlgorithm.DEFAULT);

    @Override
    public void run(PrintWriter out, boolean quick) {
        List<String> headings = new ArrayList<>(List.of("Requests served"));
        COMPARED.forEach(algorithm -> headings.add(algorithm.label()));
        headings.addAll(List.of("Bound", "Main station's load with facility-location, over the least"));
        Table table = new Table(out, headings.toArray(String[]::new));
        compare(table, "The example", example());
        Town town = quick ? new Town(3, 8, 5, 4) : new Town(32, 100, 500, 20);
        for (int bandwidth : quick ? List.of(5) : List.of(5, 100, 150, 200, 400)) {
            compare(table, "Storage 10, bandwidth " + bandwidth, town.draw(10, bandwidth, 0, 1, 1));
        }
        for (int storage : quick ? List.of(2) : List.of(2, 5, 20)) {
            compare(table, "Storage " + storage + ", bandwidth 150", town.draw(storage, 150, 0, 1, 1));
        }
    }

    private static void compare(Table table, String setting, CachingProblem problem) {
        List<CachingPlan> plans =
                COMPARED.stream().map(algorithm -> algorithm.solve(problem, 1)).toList();
        long bound = plans.stream().mapToLong(CachingPlan::bound).min().orElseThrow();
        long requests = problem.users().stream()
                .flatMap(user -> user.requests().values().stream())
                .reduce(0L, Long::sum);
        long missed = requests
                - plans.get(COMPARED.indexOf(CachingAlgorithm.FACILITY_LOCATION))
                        .value();
        List<Object> cells = new ArrayList<>(List.of(setting));
        Stream.concat(plans.stream().map(CachingPlan::value), Stream.of(bound)).forEach(cells::add);
        cells.add((double) missed / (double) Math.max(1, requests - bound));
        table.row(cells.toArray());
    }

    private static CachingProblem example() {
        return new CachingProblem(
                List.of(new Cell("left", 1, 5), new Cell("right", 1, 10)),
                List.of(
                        new User("west", List.of("left"), Map.of("rare", 1L)),
                        new User("east", List.of("right"), Map.of("rare", 2L)),
                        new User("between", List.of("left", "right"), Map.of("popular", 10L))),
                Map.of());
    }
}
