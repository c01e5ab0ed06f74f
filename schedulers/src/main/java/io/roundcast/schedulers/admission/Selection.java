package io.roundcast.schedulers.admission;

import java.util.Arrays;
import java.util.BitSet;

/** A set of tasks with its tail on every resource. It never changes, so a search may go back to it. */
final class Selection {
    final double profit;
    private final Demands demands;
    private final BitSet tasks;
    private final Tail[] tails;

    private Selection(Demands demands, BitSet tasks, double profit, Tail[] tails) {
        this.demands = demands;
        this.tasks = tasks;
        this.profit = profit;
        this.tails = tails;
    }

    static Selection of(Demands demands, BitSet tasks) {
        Tail[] tails =
                demands.columns.stream().map(column -> Tail.of(column, tasks)).toArray(Tail[]::new);
        return new Selection(demands, (BitSet) tasks.clone(), demands.profit(tasks), tails);
    }

    /** A copy of the set. */
    BitSet tasks() {
        return (BitSet) tasks.clone();
    }

    boolean has(int task) {
        return tasks.get(task);
    }

    Tail tail(int resource) {
        return tails[resource];
    }

    /** Whether every resource that the task asks for would keep its limit. */
    boolean fits(int task) {
        for (Tail tail : tails) {
            if (tail.column.asks(task) && tail.overflowWith(task) > tail.column.limit) {
                return false;
            }
        }
        return true;
    }

    /** Whether the task asks for a resource whose limit this set breaks. */
    boolean blocks(int task) {
        return Arrays.stream(tails).anyMatch(tail -> tail.column.asks(task) && !tail.keepsLimit());
    }

    /** Whether only running tasks use the resources whose limit this set breaks. */
    boolean isAdmissible() {
        return Arrays.stream(tails)
                .allMatch(tail -> tail.keepsLimit()
                        || demands.waiting().filter(tasks::get).noneMatch(tail.column::asks));
    }

    Selection plus(int task) {
        BitSet more = tasks();
        more.set(task);
        Tail[] longer = new Tail[tails.length];
        Arrays.setAll(longer, at -> tails[at].column.asks(task) ? tails[at].plus(task) : tails[at]);
        return new Selection(demands, more, profit + demands.profits[task], longer);
    }

    /** Adds, in the given order, each task that still fits. */
    Selection filled(int[] order) {
        Selection filled = this;
        for (int task : order) {
            if (!filled.has(task) && filled.fits(task)) {
                filled = filled.plus(task);
            }
        }
        return filled;
    }
}
