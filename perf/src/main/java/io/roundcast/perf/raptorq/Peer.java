package io.roundcast.perf.raptorq;

import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Another implementation of RaptorQ, in a process that times itself. Its driver is in perf/raptorq. */
final class Peer {
    static final int MAX_CPU_SECONDS = 10;

    /** {@code perf/run} works in the root of the checkout. */
    private static final String DRIVERS = "perf/raptorq";

    /** liblcrq keeps a whole block on the stack, so that limit is lifted. */
    private static final String WITH_LIMITS = "ulimit -S -c 0 -s hard -t " + MAX_CPU_SECONDS + " && exec \"$@\"";

    /** The status of a process that SIGXCPU has ended. */
    private static final int OVER_CPU_LIMIT = 128 + 24;

    private final List<String> command;

    private Peer(String... command) {
        this.command = List.of(command);
    }

    static Peer lcrq(Path folder) throws InterruptedException {
        String driver = folder.resolve("lcrq-speed").toString();
        prepare("a C compiler and liblcrq-dev", "cc", "-O2", "-o", driver, DRIVERS + "/lcrq-speed.c", "-llcrq");
        return new Peer(driver);
    }

    static Peer npm() throws InterruptedException {
        prepare("Node.js and npm", "npm", "ci", "--prefix", DRIVERS, "--prefer-offline", "--no-audit", "--no-fund");
        return new Peer("node", DRIVERS + "/npm-speed.js");
    }

    /** Returns the CPU seconds for one block, or nothing if the process was stopped at {@link #MAX_CPU_SECONDS}. */
    OptionalDouble cpuSeconds(List<String> arguments) throws IOException, InterruptedException {
        List<String> limited = new ArrayList<>(List.of("bash", "-c", WITH_LIMITS, "bash"));
        limited.addAll(command);
        limited.addAll(arguments);
        Process process = new ProcessBuilder(limited)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        int status = process.waitFor();
        if (status == OVER_CPU_LIMIT) {
            return OptionalDouble.empty();
        }
        if (status != 0) {
            throw new IllegalStateException(String.join(" ", command) + " ended with status " + status);
        }
        return OptionalDouble.of(Double.parseDouble(output));
    }

    private static void prepare(String needs, String... command) throws InterruptedException {
        String failure;
        try {
            int status = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start()
                    .waitFor();
            if (status == 0) {
                return;
            }
            failure = command[0] + " ended with status " + status;
        } catch (IOException e) {
            failure = e.toString();
        }
        throw new BadInputException("this benchmark needs " + needs + ": " + failure);
    }
}
