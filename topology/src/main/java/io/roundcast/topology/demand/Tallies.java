package io.roundcast.topology.demand;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One area's tallies on the heap. */
final class Tallies extends TallyTable {
    private final DemandSettings settings;
    private final Map<Account, TallyMap> accounts = new EnumMap<>(Account.class);

    Tallies(DemandSettings settings) {
        this.settings = settings;
        Account.ALL.forEach(account -> accounts.put(account, new TallyMap(settings)));
    }

    DemandSettings settings() {
        return settings;
    }

    TallyMap of(Account account) {
        return Objects.requireNonNull(accounts.get(account));
    }

    void evictIfFull() {
        for (Account account : Account.ALL) {
            if (account.evicts) {
                of(account).evictIfFull();
            }
        }
    }

    @Override
    @Nullable
    Tally get(Account account, String name) {
        return of(account).get(name);
    }

    @Override
    Supplier<TallyMap> snapshot(Account account) {
        TallyMap copy = of(account).copy();
        return () -> copy;
    }
}
