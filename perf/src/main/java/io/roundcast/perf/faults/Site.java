package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.traffic.Traffic;
import io.roundcast.schemas.avro.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The web servers of several areas: writes and rotates a log for each, and knows what it has written. Popularity keeps
 * shifting, so that plans keep being replaced.
 */
final class Site {
    /** The area that is on air. */
    static final String AIRED = "default";

    /** The area whose plans take several chunks. */
    static final String LARGE = "archive";

    /** The area where nothing decays, so that its pages' views are counts. Its plan has no reason to change. */
    static final String STEADY = "steady";

    static final List<String> SHIFTING = List.of(AIRED, LARGE, "north", "islands");
    static final String PIN = "/alerts.json";
    static final long PIN_BYTES = 600;

    private static final List<String> AREAS =
            Stream.concat(SHIFTING.stream(), Stream.of(STEADY)).toList();
    private static final String PART = "/site.css";
    private static final int PAGES = 40;
    private static final int STEADY_PAGES = 12;
    private static final int LARGE_PAGES = 320;
    private static final int LARGE_NAME_CHARS = 1_700;
    private static final long OBJECT_BYTES = 4_000;
    private static final Duration STEP = Duration.ofMillis(20);
    private static final int STEPS_PER_ROTATION = 300;
    private static final int STEPS_PER_SHIFT = 25;

    /** A steady area's client fetches its page's part so many steps later, which only its stored visit can place. */
    private static final int STEPS_TO_PART = 100;

    private final Rig rig;
    private final SplittableRandom random;
    private final Map<String, Long> requests = new TreeMap<>();
    private final Map<String, Long> steadyViews = new TreeMap<>();
    private int step;
    private int rotations;
    private boolean held;

    Site(Rig rig, long seed) throws IOException {
        this.rig = rig;
        this.random = new SplittableRandom(seed);
        Path root = Files.createDirectories(rig.file("site"));
        Files.write(root.resolve(PIN.substring(1)), new byte[(int) PIN_BYTES]);
        for (int page = 0; page < PAGES; page++) {
            Files.write(root.resolve(nameOf(AIRED, page).substring(1)), new byte[(int) OBJECT_BYTES]);
        }
        for (int page = 0; page < LARGE_PAGES; page++) {
            log(LARGE, "first", nameOf(LARGE, page));
        }
        writeStep();
    }

    /** The follower's YAML. */
    static String logs() {
        return AREAS.stream()
                        .map(area -> "{path: " + area + ".log, area: " + area + "}")
                        .collect(Collectors.joining(", ", "followerName: rig\nlogs: [", "]\n"))
                + settings();
    }

    /** The areas, as YAML. The large area's channel has room for pages that nobody wants any more. */
    static String settings() {
        return """
                defaults: {bitrate: 500kbps, replan: 1s, halfLife: 2s, pins: {%s: 2s}, sizes: {%1$s: %d}}
                areas:
                  north: {}
                  islands: {}
                  %s: {bitrate: 4Mbps, replan: 2s}
                  %s: {halfLife: 3650d, partWindow: 1h}
                """.formatted(PIN, PIN_BYTES, LARGE, STEADY);
    }

    void serve(BooleanSupplier wanted) throws IOException, InterruptedException {
        while (wanted.getAsBoolean()) {
            writeStep();
            Thread.sleep(STEP.toMillis());
        }
    }

    /** Writes nothing more until {@link #release}. */
    synchronized void hold() {
        held = true;
    }

    synchronized void release() {
        held = false;
    }

    /** The requests written so far, by area. */
    synchronized Map<String, Long> requests() {
        return new TreeMap<>(requests);
    }

    synchronized Map<String, Long> steadyViews() {
        return new TreeMap<>(steadyViews);
    }

    /** Counts a request that went straight to the topic. */
    synchronized void count(String area) {
        requests.merge(area, 1L, Long::sum);
    }

    synchronized void writeLine(String area, String line) throws IOException {
        Files.writeString(rig.file(area + ".log"), line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    /** Renames the next area's log, and starts a new one. */
    synchronized void rotate() throws IOException {
        Path log = rig.file(AREAS.get(rotations++ % AREAS.size()) + ".log");
        Files.move(log, Path.of(log + "." + rotations));
        Files.createFile(log);
    }

    private synchronized void writeStep() throws IOException {
        if (held) {
            return;
        }
        for (String area : SHIFTING) {
            int pages = area.equals(LARGE) ? LARGE_PAGES : PAGES;
            for (int line = area.equals(LARGE) ? 1 : 3; line > 0; line--) {
                int rank = (int) Math.pow(pages, Math.pow(random.nextDouble(), 2)) - 1;
                log(area, "reader-" + random.nextInt(500), nameOf(area, (rank + 7 * (step / STEPS_PER_SHIFT)) % pages));
            }
        }
        String page = nameOf(STEADY, random.nextInt(STEADY_PAGES));
        log(STEADY, "visitor-" + step, page);
        steadyViews.merge(page, 1L, Long::sum);
        if (step >= STEPS_TO_PART) {
            log(STEADY, "visitor-" + (step - STEPS_TO_PART), PART);
        }
        if (++step % STEPS_PER_ROTATION == 0) {
            rotate();
        }
    }

    private void log(String area, String client, String object) throws IOException {
        count(area);
        writeLine(
                area,
                Traffic.line(
                        new Request(Instant.now(), area, client, "GET", object, 200, OBJECT_BYTES, null, null, null)));
    }

    /** Long names make a plan large without making it slow to solve. */
    private static String nameOf(String area, int page) {
        return "/page-" + page + (area.equals(LARGE) ? "-" + "x".repeat(LARGE_NAME_CHARS) : "") + ".html";
    }
}
