package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.helpers.HelperProblem.Device;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One device's choice of channels, made from what it learns at meetings alone. Not safe for several threads.
 *
 * <p>Source: Hu, Le Boudec and Vojnović, Algorithm 2, or Algorithm 3 under a {@link PriorityRule}.
 */
public final class HelperDevice {
    private final Set<String> forwards;
    private final List<String> helps = new ArrayList<>();
    private final int spare;
    private final SwapRule rule;
    private final RandomGenerator random;

    /** Start to carry one channel, in place of another unless there was room. */
    public record Swap(@Nullable String dropped, String adopted) {}

    /** Starts with as many of {@code helps} as the device has room for and does not subscribe to. */
    public HelperDevice(Device device, Collection<String> helps, SwapRule rule, RandomGenerator random) {
        this.rule = rule;
        this.random = random;
        forwards = new HashSet<>(device.subscribes());
        spare = device.spare();
        for (String channel : helps) {
            if (this.helps.size() < spare && forwards.add(channel)) {
                this.helps.add(channel);
            }
        }
    }

    public List<String> helps() {
        return List.copyOf(helps);
    }

    /** Leads a meeting with a device that subscribes to or helps these channels. One of the two devices leads. */
    public Optional<Swap> meet(List<String> theirChannels) {
        return meet(theirChannels, 1, 1);
    }

    /** As {@link #meet(List)}, but the lower this battery is against the other, the rarer a swap. Levels are 0 to 1. */
    public Optional<Swap> meet(List<String> theirChannels, double battery, double theirBattery) {
        Range.SHARE.check("battery", battery);
        Range.SHARE.check("theirBattery", theirBattery);
        List<String> fresh = new ArrayList<>(theirChannels);
        fresh.removeIf(forwards::contains);
        if (fresh.isEmpty() || spare == 0 || random.nextDouble() >= willingness(battery, theirBattery)) {
            return Optional.empty();
        }
        String adopted = fresh.get(random.nextInt(fresh.size()));
        if (helps.size() < spare) {
            helps.add(adopted);
            forwards.add(adopted);
            return Optional.of(new Swap(null, adopted));
        }
        int slot = random.nextInt(helps.size());
        String dropped = helps.get(slot);
        if (random.nextDouble() >= rule.acceptance(dropped, adopted)) {
            return Optional.empty();
        }
        helps.set(slot, adopted);
        forwards.remove(dropped);
        forwards.add(adopted);
        return Optional.of(new Swap(dropped, adopted));
    }

    /** The factor in the paper's (20), kept below 1 so that a flat neighbour does not force a bad swap. */
    private static double willingness(double battery, double theirBattery) {
        if (battery == 0) {
            return 0;
        }
        return battery >= theirBattery ? 1 : StrictMath.exp(1 / theirBattery - 1 / battery);
    }
}
