package io.roundcast.cli.replay;

/** What one way of filling the caches did for a log's requests. */
final class CacheScore {
    private final String strategy;
    private long requests;
    private long hits;
    private long bytes;
    private long hitBytes;
    private long fillBytes;

    CacheScore(String strategy) {
        this.strategy = strategy;
    }

    void request(long size, boolean hit) {
        requests++;
        bytes += size;
        hits += hit ? 1 : 0;
        hitBytes += hit ? size : 0;
    }

    void fill(long size) {
        fillBytes += size;
    }

    String strategy() {
        return strategy;
    }

    long requests() {
        return requests;
    }

    double requestHitRatio() {
        return (double) hits / (double) Math.max(1, requests);
    }

    double byteHitRatio() {
        return (double) hitBytes / (double) Math.max(1, bytes);
    }

    long fillBytes() {
        return fillBytes;
    }

    long backhaulBytes() {
        return bytes - hitBytes + fillBytes;
    }
}
