package io.roundcast.perf.faults;

/** The processes that a series runs on. */
enum Setup {
    CLUSTER(3, 3),
    SMALL_CLUSTER(1, 2),

    /** One instance with its own broker and registry, which follows the logs itself. */
    EMBEDDED(0, 1);

    private final int brokers;
    private final int instances;

    Setup(int brokers, int instances) {
        this.brokers = brokers;
        this.instances = instances;
    }

    /** Those that are processes of their own. */
    int brokers() {
        return brokers;
    }

    int instances() {
        return instances;
    }
}
