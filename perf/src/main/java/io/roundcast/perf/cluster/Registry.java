package io.roundcast.perf.cluster;

import io.roundcast.cli.embedded.EmbeddedRegistry;
import java.util.Map;
import java.util.Optional;

/** The embedded registry as a process of its own. */
public final class Registry {
    private Registry() {}

    /** Takes the bootstrap servers, the replication factor and the port. */
    public static void main(String[] args) throws InterruptedException {
        EmbeddedRegistry.start(
                Map.of("bootstrap.servers", args[0]),
                Optional.of(Short.valueOf(args[1])),
                Rig.HOST,
                Integer.parseInt(args[2]));
        Thread.currentThread().join();
    }
}
