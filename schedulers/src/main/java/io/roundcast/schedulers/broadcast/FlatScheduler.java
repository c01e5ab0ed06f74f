package io.roundcast.schedulers.broadcast;

import java.util.ArrayList;
import java.util.List;

/**
 * The plain carousel: each item once a cycle, in the problem's order, with no idle slot.
 *
 * <p>Guarantee: nobody waits longer than the sum of the packets. It ignores demand, costs and gap limits. No
 * precondition; O(n). It is the Round Robin schedule of Dey and Schabanel, "Customized Newspaper Broadcast".
 */
final class FlatScheduler {
    private FlatScheduler() {}

    static List<PeriodicRun> schedule(Demand demand) {
        int period = (int) demand.totalPackets();
        List<PeriodicRun> runs = new ArrayList<>();
        int offset = 0;
        for (int item = 0; item < demand.items(); item++) {
            runs.add(new PeriodicRun(item, 0, demand.packets[item], period, offset));
            offset += demand.packets[item];
        }
        return runs;
    }
}
