package io.roundcast.schedulers.contacts;

import java.util.List;

/**
 * An answer to a {@link ContactProblem}.
 *
 * @param transfers in order of start
 * @param value the weight that the transfers earn
 * @param bound no plan earns more
 */
public record ContactPlan(String algorithm, List<Transfer> transfers, double value, double bound) {
    public ContactPlan {
        transfers = List.copyOf(transfers);
    }
}
