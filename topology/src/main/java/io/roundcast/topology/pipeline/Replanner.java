package io.roundcast.topology.pipeline;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Timer;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schemas.BadInputException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one pipeline's solves for the areas of one task, off the stream thread. An area is solved when its state has
 * changed, its interval has passed on the wall clock, and its last solve has ended. Every method is called on the
 * stream thread.
 *
 * @param <R> what a solve returns
 */
public final class Replanner<R> implements AutoCloseable {
    /** The pipeline's side. Only the callable leaves the stream thread, so it must not touch a store. */
    public interface Work<R> {
        Duration interval(String area);

        Callable<R> prepare(String area);

        void finish(String area, R result);

        /** A solve threw. Whatever plan stands, stays. */
        void fail(String area, String why);
    }

    private static final Logger LOG = LoggerFactory.getLogger(Replanner.class);

    /** Each waiting solve holds a copy of its area's state, and making that copy takes the stream thread's time. */
    private static final int MOST_AT_ONCE = 8;

    private final String pipeline;
    private final Work<R> work;
    private final Executor solvers;
    private final Timer solves;
    private final Counter failures;
    private final Set<String> justChanged = new LinkedHashSet<>();
    private final Set<String> changed = new LinkedHashSet<>();
    private final Map<String, Long> startedAtMillis = new HashMap<>();
    private final Map<String, FutureTask<R>> running = new LinkedHashMap<>();
    private final Map<String, String> lastFailure = new HashMap<>();

    public Replanner(String pipeline, Plumbing plumbing, Work<R> work) {
        this.pipeline = pipeline;
        this.work = work;
        this.solvers = plumbing.solvers().apply(pipeline);
        this.solves = Timer.builder("roundcast.solve")
                .description("Time spent reviewing and solving plans")
                .tag("pipeline", pipeline)
                .register(plumbing.meters());
        this.failures = Counter.builder("roundcast.solve.failures")
                .description("Solves that ended without a plan")
                .tag("pipeline", pipeline)
                .register(plumbing.meters());
    }

    public void stateChanged(String area) {
        justChanged.add(area);
    }

    public boolean isSolving(String area) {
        return running.containsKey(area);
    }

    /** Starts the solves that are due, and hands over those that have ended. */
    public void tick(long nowMillis) {
        for (String area : List.copyOf(changed)) {
            if (running.size() < MOST_AT_ONCE && !running.containsKey(area) && isDue(area, nowMillis)) {
                start(area, nowMillis);
            }
        }
        // A change waits one tick, so that a first plan is not made from the first few records of a batch.
        changed.addAll(justChanged);
        justChanged.clear();
        for (Map.Entry<String, FutureTask<R>> solve : new LinkedHashMap<>(running).entrySet()) {
            if (solve.getValue().isDone()) {
                running.remove(solve.getKey());
                handOver(solve.getKey(), solve.getValue());
            }
        }
    }

    private boolean isDue(String area, long nowMillis) {
        Long last = startedAtMillis.get(area);
        // The distance counts in both directions, so that a clock set back does not stop planning.
        return last == null || Math.abs(nowMillis - last) >= work.interval(area).toMillis();
    }

    private void start(String area, long nowMillis) {
        changed.remove(area);
        justChanged.remove(area);
        startedAtMillis.put(area, nowMillis);
        FutureTask<R> solve = new FutureTask<>(solves.wrap(work.prepare(area)));
        running.put(area, solve);
        solvers.execute(solve);
    }

    private void handOver(String area, FutureTask<R> solve) {
        try {
            R result = solve.get();
            lastFailure.remove(area);
            work.finish(area, result);
        } catch (ExecutionException failed) {
            report(area, Objects.requireNonNullElse(failed.getCause(), failed));
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private void report(String area, Throwable fault) {
        String why = fault instanceof BadInputException || fault instanceof InvalidProblemException
                ? String.valueOf(fault.getMessage())
                : fault.toString();
        failures.increment();
        if (!why.equals(lastFailure.put(area, why))) {
            LOG.warn("No new {} plan for area {}; the last one stands: {}", pipeline, area, why);
            LOG.debug("The failed solve", fault);
        }
        work.fail(area, why);
    }

    /** Drops the solves under way: the task's next owner solves again from the committed state. */
    @Override
    public void close() {
        running.values().forEach(solve -> solve.cancel(false));
        running.clear();
    }
}
