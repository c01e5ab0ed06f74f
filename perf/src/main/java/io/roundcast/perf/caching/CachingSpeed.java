package io.roundcast.perf.caching;

import io.roundcast.perf.Scaling;
import io.roundcast.perf.Study;
import io.roundcast.schedulers.caching.CachingAlgorithm;
import io.roundcast.schedulers.caching.CachingPlan;
import io.roundcast.schedulers.caching.CachingProblem;
import java.io.PrintWriter;
import java.util.Locale;

/** The default on 200 caches, 10,000 objects and 5,000 groups, with storage and bandwidth both scarce. */
public final class CachingSpeed implements Study {
    private static final int REQUESTS_PER_GROUP = 200;

    @Override
    public void run(PrintWriter out, boolean quick) {
        Town full = quick ? new Town(10, 10, 10, 2) : new Town(200, 10_000, 5_000, REQUESTS_PER_GROUP);
        Town tenth = new Town(full.caches() / 10, full.files() / 10, full.users() / 10, full.requestsPerUser());
        Scaling scaling = new Scaling(out);
        scaling.measure("objects of one size", draw(full, 1), draw(tenth, 1), CachingSpeed::solve);
        scaling.measure("sizes from 1 to 100", draw(full, 100), draw(tenth, 100), CachingSpeed::solve);
    }

    /** A cache holds about a fiftieth of the content, and can serve about half of its share of the requests. */
    private static CachingProblem draw(Town town, int largestFile) {
        double meanSize = largestFile == 1 ? 1 : (largestFile - 1) / Math.log(largestFile);
        long bandwidth = (long) town.users() * town.requestsPerUser() / town.caches() / 2;
        return town.draw((long) Math.ceil(town.files() * meanSize / 50), bandwidth, 0.5, largestFile, 1);
    }

    private static String solve(CachingProblem problem) {
        CachingPlan plan = CachingAlgorithm.DEFAULT.solve(problem, 1);
        return String.format(
                Locale.ROOT,
                "%d served, %.3f of the bound",
                plan.value(),
                (double) plan.value() / (double) Math.max(1, plan.bound()));
    }
}
