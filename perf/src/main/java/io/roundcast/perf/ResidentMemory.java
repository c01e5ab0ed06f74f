package io.roundcast.perf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a process holds of the machine's memory. */
public final class ResidentMemory {
    private static final Pattern LINE = Pattern.compile("VmRSS:\\s*(\\d+) kB");

    private ResidentMemory() {}

    /** Empty where the system has no {@code /proc}. */
    public static Optional<Long> bytesOf(Process process) throws IOException {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        Matcher size = LINE.matcher(Files.exists(status) ? Files.readString(status) : "");
        return size.find() ? Optional.of(Long.parseLong(size.group(1)) << 10) : Optional.empty();
    }
}
