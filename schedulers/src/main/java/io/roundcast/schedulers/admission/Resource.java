package io.roundcast.schedulers.admission;

/** Something that tasks share. Its capacity and the demands on it are in one unit, which may be any. */
public record Resource(String id, double capacity) {
    public Resource {
        Require.id(id);
        Require.amount("capacity", capacity);
    }
}
