package io.roundcast.schedulers.replicas;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An algorithm's answer.
 *
 * @param bound no layout that has every user in reach costs less; empty where an online scheme did not keep to that
 * @param violations only from the online schemes
 */
public record ReplicaPlan(
        String algorithm, Layout layout, Bill bill, OptionalDouble bound, Optional<Violations> violations) {
    public double value() {
        return bill.total();
    }
}
