package io.roundcast.topology.facts;

/** A fact's key in the internal topic and in the store. Only the id can hold a space. */
record FactKey(String area, String pipeline, String kind, String id) {
    static FactKey parse(String key) {
        String[] parts = key.split(" ", 4);
        return new FactKey(parts[0], parts[1], parts[2], parts[3]);
    }

    @Override
    public String toString() {
        return area + " " + pipeline + " " + kind + " " + id;
    }
}
