package io.roundcast.schedulers.helpers;

/** Tells a {@link HelperDevice} how readily to swap a channel that it helps for one that it has just met. */
public interface SwapRule {
    /** The probability of the swap, from 0 to 1. */
    double acceptance(String dropped, String adopted);
}
