package io.roundcast.perf.cluster;

import io.roundcast.cli.embedded.Ports;
import io.roundcast.schemas.BadInputException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Ports below those that the system gives to outgoing connections, so that one stays free while its server is down. */
public final class FreePorts {
    private static final int FIRST = 20_000;
    private static final int COUNT = 12_000;

    private int tried = new SplittableRandom().nextInt(COUNT);

    public int next() {
        for (int attempt = 0; attempt < COUNT; attempt++) {
            int port = FIRST + tried++ % COUNT;
            if (isFree(port)) {
                return port;
            }
        }
        throw new IllegalStateException("no port is free");
    }

    List<String> addresses(int count) {
        return Stream.generate(() -> Rig.HOST + ":" + next()).limit(count).toList();
    }

    private static boolean isFree(int port) {
        try {
            Ports.requireFree(Rig.HOST, port, "the rig");
            return true;
        } catch (BadInputException busy) {
            return false;
        }
    }
}
