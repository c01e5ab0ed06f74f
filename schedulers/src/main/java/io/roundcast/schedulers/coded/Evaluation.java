package io.roundcast.schedulers.coded;

/**
 * The probability that a walk collects the file that it asks for.
 *
 * @param sampledWalks how many walks were drawn; 0 where all were listed, and the value is exact
 */
public record Evaluation(double value, double standardError, int sampledWalks) {
    public boolean isSampled() {
        return sampledWalks > 0;
    }
}
