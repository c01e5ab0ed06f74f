package io.roundcast.schedulers.helpers;

/**
 * Swaps so that the crowd samples the Gibbs distribution of the welfare, which gathers at the optimum as the temperature
 * falls. O(1) a swap. Source: Hu, Le Boudec and Vojnović, equation (18), with the difference that one device makes in
 * place of the derivative, which misjudges a small crowd.
 *
 * @param devices about how many there are
 * @param temperature the paper's D, in units of time; see {@link #typicalGain}
 */
public record MetropolisRule(
        Dissemination dissemination, Welfare welfare, int devices, double temperature, Shares shares)
        implements SwapRule {
    public MetropolisRule {
        new Range(1, Integer.MAX_VALUE).check("devices", devices);
        new Range(Double.MIN_VALUE, Double.MAX_VALUE).check("temperature", temperature);
    }

    /**
     * The scale for a temperature: what help is worth to a channel with the given shares, the crowd's means at best.
     * {@link Simulation#STANDARD} has a fraction of it that works well.
     */
    public static double typicalGain(
            Dissemination dissemination, Welfare welfare, int devices, double subscribing, double forwarding) {
        double step = 1.0 / devices;
        double from = Math.max(0, Math.min(forwarding, 1 - step));
        double weight = welfare == Welfare.USER ? Math.max(subscribing, step) : 1;
        return weight * (dissemination.time(from) - dissemination.time(from + step)) / step;
    }

    @Override
    public double acceptance(String dropped, String adopted) {
        // Whatever an estimate says, a channel has a subscriber, and the dropped one has this helper too.
        double step = 1.0 / devices;
        double left = Math.max(shares.forwarding(dropped) - step, step);
        double joined = Math.max(shares.forwarding(adopted), step);
        double improvement = gain(adopted, joined) - gain(dropped, left);
        return shares.pace() * Math.min(1, left / joined * StrictMath.exp(improvement / temperature));
    }

    private double gain(String channel, double forwarding) {
        return typicalGain(dissemination, welfare, devices, shares.subscribing(channel), forwarding);
    }
}
