package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Stopwatch;
import io.roundcast.perf.traffic.Traffic;
import io.roundcast.schemas.avro.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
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

    /** The area where views hardly decay, so that each one shows. It also has the facts. */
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
    private static final int LARGE_LINES_PER_STEP = 3;
    private static final Duration STEP = Duration.ofMillis(50);
    private static final int STEPS_PER_ROTATION = 120;
    private static final int STEPS_PER_SHIFT = 10;
    private static final Duration STEADY_HALF_LIFE = Duration.ofDays(3_650);

    /** Well below the visitors that a partition remembers. */
    private static final int MAX_VISITORS_TO_PART = 10_000;

    private final Rig rig;
    private final SplittableRandom random;
    private final int linesPerSecond;
    private final Instant began = Instant.now();
    private final Map<String, Long> requests = new TreeMap<>();
    private final Map<String, StringBuilder> unwritten = new TreeMap<>();

    /** Each page's views, weighted as of the time that the site began. */
    private final double[] steadyViews = new double[STEADY_PAGES];

    /** The page that each of the steady area's clients viewed last. They take turns. */
    private final int[] lastPages;

    private Instant logTime = began;
    private long visits;
    private long lines;
    private int step;
    private int rotations;
    private boolean held;
    private double secondsServed;
    private double secondsHeld;

    Site(Rig rig, long seed, int linesPerSecond) throws IOException {
        this.rig = rig;
        this.random = new SplittableRandom(seed);
        this.linesPerSecond = linesPerSecond;
        // A fifth of the lines are the steady area's views, so that a part comes two seconds after its page.
        this.lastPages = new int[2 * Math.min(MAX_VISITORS_TO_PART, 2 * linesPerSecond / 5)];
        Path root = Files.createDirectories(rig.file("site"));
        Files.write(root.resolve(PIN.substring(1)), new byte[(int) PIN_BYTES]);
        for (int page = 0; page < PAGES; page++) {
            Files.write(root.resolve(nameOf(AIRED, page).substring(1)), new byte[(int) OBJECT_BYTES]);
        }
        for (int page = 0; page < LARGE_PAGES; page++) {
            view(LARGE, "first", nameOf(LARGE, page));
        }
        lines = 0;
        writeStep();
    }

    /** The YAML of the process that follows the logs. */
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
                  %s: {halfLife: %dd, partWindow: 1h, %s}
                """.formatted(PIN, PIN_BYTES, LARGE, STEADY, STEADY_HALF_LIFE.toDays(), FactPipeline.SETTINGS);
    }

    /** Steps that a busy machine has delayed are made up for. */
    void serve(BooleanSupplier wanted) throws IOException, InterruptedException {
        Stopwatch serving = new Stopwatch();
        while (wanted.getAsBoolean()) {
            Thread.sleep(STEP.toMillis());
            catchUp(serving.seconds());
        }
    }

    /** A sentence on the rate that has been reached. */
    synchronized String findings() {
        return String.format(
                Locale.ROOT,
                "The logs got %,.0f lines a second while they were written, and %,.0f with the holds for checks.",
                lines / secondsServed,
                lines / (secondsServed + secondsHeld));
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

    /** Each page's views, less the trace of decay that shows once there are some 100,000 of them. */
    synchronized Map<String, Double> steadyViews() {
        Map<String, Double> views = new TreeMap<>();
        for (int page = 0; page < STEADY_PAGES; page++) {
            if (steadyViews[page] > 0) {
                views.put(nameOf(STEADY, page), steadyViews[page] / steadyWeight());
            }
        }
        return views;
    }

    /** Counts a request that went straight to the topic. */
    synchronized void count(String area) {
        requests.merge(area, 1L, Long::sum);
    }

    synchronized void writeLine(String area, String line) throws IOException {
        append(area, line + "\n");
    }

    /** Renames the next area's log, and starts a new one. */
    synchronized void rotate() throws IOException {
        Path log = rig.file(AREAS.get(rotations++ % AREAS.size()) + ".log");
        Files.move(log, Path.of(log + "." + rotations));
        Files.createFile(log);
    }

    private synchronized void catchUp(double seconds) throws IOException {
        if (held) {
            secondsHeld = seconds - secondsServed;
            return;
        }
        secondsServed = seconds - secondsHeld;
        while (step * STEP.toMillis() < secondsServed * 1000) {
            writeStep();
        }
    }

    private synchronized void writeStep() throws IOException {
        logTime = Instant.now();
        step++;
        for (int line = 0; line < LARGE_LINES_PER_STEP; line++) {
            logShifting(LARGE, LARGE_PAGES);
        }
        while (lines < linesPerSecond * STEP.toMillis() * step / 1000) {
            for (String area : SHIFTING) {
                if (!area.equals(LARGE)) {
                    logShifting(area, PAGES);
                }
            }
            logSteady();
        }
        for (Map.Entry<String, StringBuilder> text : unwritten.entrySet()) {
            append(text.getKey(), text.getValue());
            text.getValue().setLength(0);
        }
        if (step % STEPS_PER_ROTATION == 0) {
            rotate();
        }
    }

    private void logShifting(String area, int pages) {
        double uniform = random.nextDouble();
        int rank = (int) Math.pow(pages, uniform * uniform) - 1;
        view(area, "reader-" + random.nextInt(500), nameOf(area, (rank + 7 * (step / STEPS_PER_SHIFT)) % pages));
    }

    /** One client views a page, and an earlier one revalidates its page's part, which is a further view if its visit is lost. */
    private void logSteady() {
        int visitor = (int) (visits % lastPages.length);
        lastPages[visitor] = random.nextInt(STEADY_PAGES);
        view(STEADY, "visitor-" + visitor, nameOf(STEADY, lastPages[visitor]));
        steadyViews[lastPages[visitor]] += steadyWeight();
        if (visits++ >= lastPages.length / 2) {
            int earlier = (visitor + lastPages.length / 2) % lastPages.length;
            String page = "http://site.example" + nameOf(STEADY, lastPages[earlier]);
            log(new Request(logTime, STEADY, "visitor-" + earlier, "GET", PART, 304, 0L, page, null, null));
        }
    }

    /** What a view now weighs against one when the site began. */
    private double steadyWeight() {
        return Math.pow(2, (double) (logTime.getEpochSecond() - began.getEpochSecond()) / STEADY_HALF_LIFE.toSeconds());
    }

    private void view(String area, String client, String page) {
        log(new Request(logTime, area, client, "GET", page, 200, OBJECT_BYTES, null, null, null));
    }

    private void log(Request request) {
        count(request.getArea());
        lines++;
        unwritten
                .computeIfAbsent(request.getArea(), first -> new StringBuilder())
                .append(Traffic.line(request))
                .append('\n');
    }

    private void append(String area, CharSequence text) throws IOException {
        Files.writeString(rig.file(area + ".log"), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    /** Long names make a plan large without making it slow to solve. */
    private static String nameOf(String area, int page) {
        return "/page-" + page + (area.equals(LARGE) ? "-" + "x".repeat(LARGE_NAME_CHARS) : "") + ".html";
    }
}
