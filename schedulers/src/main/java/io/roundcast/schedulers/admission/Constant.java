package io.roundcast.schedulers.admission;

/** A demand that never varies. */
public record Constant(double amount) implements Law {
    public Constant {
        Require.amount("constant", amount);
    }

    @Override
    public double mean() {
        return amount;
    }

    @Override
    public double peak() {
        return amount;
    }
}
