package io.roundcast.schedulers.replicas;

/** What a billing period costs, without the origin's own storage. */
public record Bill(double storage, double updates, double delivery) {
    public double total() {
        return storage + updates + delivery;
    }
}
