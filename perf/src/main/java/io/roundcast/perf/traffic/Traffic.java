package io.roundcast.perf.traffic;

import io.roundcast.schemas.avro.Request;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The requests of a news site, seeded. Pages have Zipf popularity, four shared parts and up to six of their own. 2,000
 * visitors browse at once, each for four pages on average, with a cache; a fifth of the lines come from robots.
 */
public final class Traffic {
    private static final int VISITORS_AT_ONCE = 2_000;
    private static final double ZIPF_EXPONENT = 0.9;
    private static final String SITE = "https://news.example.org";
    private static final List<String> SHARED =
            List.of("/assets/site.css", "/assets/site.js", "/assets/logo.svg", "/assets/text.woff2");
    private static final List<String> SECTIONS = List.of("world", "local", "sport", "weather", "health", "schools");
    private static final List<String> SYSTEMS = List.of(
            "Windows NT 10.0; Win64; x64", "Linux; Android 14; K", "Macintosh; Intel Mac OS X 10_15_7", "X11; Linux");
    private static final String ROBOT = "Mozilla/5.0 (compatible; examplebot/2.1; +https://search.example.net/bot)";
    private static final DateTimeFormatter LOG_TIME = DateTimeFormatter.ofPattern(
                    "dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private final SplittableRandom random;
    private final double[] cumulative;
    private final Visitor[] visitors = new Visitor[VISITORS_AT_ONCE];

    public Traffic(long seed, int pages) {
        random = new SplittableRandom(seed);
        cumulative = new double[pages];
        Arrays.setAll(cumulative, page -> Math.pow(page + 1.0, -ZIPF_EXPONENT));
        Arrays.parallelPrefix(cumulative, Double::sum);
        Arrays.setAll(visitors, place -> new Visitor());
    }

    /** The path of the page of this rank, counted from 0. */
    public static String page(int rank) {
        return rank == 0 ? "/" : "/" + SECTIONS.get(rank % SECTIONS.size()) + "/2025/the-story-of-day-" + rank + "/";
    }

    /** The next request, in the area {@code default}. */
    public Request next(Instant time) {
        if (random.nextInt(5) == 0) {
            String page = page(random.nextInt(cumulative.length));
            String method = random.nextInt(4) == 0 ? "HEAD" : "GET";
            String client = "10.255.0." + random.nextInt(200);
            return new Request(time, "default", client, method, page, 200, bytesOf(page), null, ROBOT, null);
        }
        int place = random.nextInt(VISITORS_AT_ONCE);
        if (visitors[place].parts.isEmpty() && random.nextInt(4) == 0) {
            visitors[place] = new Visitor();
        }
        return visitors[place].next(time);
    }

    /** Writes a combined log of so many lines, at 300 a second, that ends now. */
    public static Path writeLog(Path file, int pages, int lines) throws IOException {
        Traffic traffic = new Traffic(1, pages);
        Instant end = Instant.now();
        try (Writer log = Files.newBufferedWriter(file)) {
            for (int left = lines; left > 0; left--) {
                log.write(line(traffic.next(end.minusSeconds(left / 300))) + "\n");
            }
        }
        return file;
    }

    /** A request in the combined log format, without a line end. */
    public static String line(Request request) {
        return request.getClient() + " - - [" + LOG_TIME.format(request.getTime()) + "] \"" + request.getMethod() + " "
                + request.getTarget() + " HTTP/1.1\" " + request.getStatus() + " " + request.getBytes() + " \""
                + Objects.requireNonNullElse(request.getReferer(), "-") + "\" \""
                + Objects.requireNonNullElse(request.getUserAgent(), "-") + "\"";
    }

    private static long bytesOf(String object) {
        return 2_000L + Math.floorMod(object.hashCode() * 0x9E3779B1, object.endsWith(".jpg") ? 80_000 : 30_000);
    }

    private final class Visitor {
        final String client = "10." + random.nextInt(16) + "." + random.nextInt(256) + "." + random.nextInt(256);
        final String agent = "Mozilla/5.0 (" + SYSTEMS.get(random.nextInt(SYSTEMS.size()))
                + ") AppleWebKit/537.36 (KHTML, like Gecko) Chrome/" + random.nextInt(100, 135)
                + ".0.0.0 Safari/537.36";
        final Deque<String> parts = new ArrayDeque<>();

        @Nullable
        String referer;

        Request next(Instant time) {
            String part = parts.poll();
            if (part != null) {
                int status = random.nextInt(10) == 0 ? 304 : 200;
                return get(time, SHARED.contains(part) ? part + "?v=7" : part, status, bytesOf(part));
            }
            if (random.nextInt(30) == 0) {
                return get(time, "/old/" + random.nextInt(100_000), 404, 512);
            }
            int found = Arrays.binarySearch(cumulative, random.nextDouble(cumulative[cumulative.length - 1]));
            int rank = found < 0 ? -found - 1 : found;
            String page = page(rank);
            String query = random.nextInt(10) == 0 ? "?utm_source=letter&id=" + random.nextInt(1 << 30) : "";
            Request view = get(time, page + query, 200, bytesOf(page));
            if (referer == null) {
                parts.addAll(SHARED);
            }
            for (int picture = 0; picture < (rank + 3) % 7; picture++) {
                parts.add("/media/2025/" + rank + "/picture-" + picture + ".jpg");
            }
            referer = SITE + page + query;
            return view;
        }

        private Request get(Instant time, String target, int status, long bytes) {
            return new Request(
                    time, "default", client, "GET", target, status, status == 304 ? 0 : bytes, referer, agent, null);
        }
    }
}
