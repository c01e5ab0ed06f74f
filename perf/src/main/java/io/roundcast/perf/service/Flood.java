package io.roundcast.perf.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.perf.ResidentMemory;
import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.perf.traffic.Traffic;
import io.roundcast.schemas.avro.Request;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Ever-new URLs from ever-new clients, after a site's ordinary traffic, through the service's standard input. Needs
 * Linux, for the resident memory.
 */
public final class Flood implements Study {
    private static final int SITE_REQUESTS = 300_000;
    private static final int STEP = 100_000;
    private static final int MOST_UNCOUNTED = 600_000;
    private static final int ROWS = 10;
    private static final double MEGABYTE = 1e6;

    @Override
    public void run(PrintWriter out, boolean quick) throws Exception {
        int flood = quick ? 1_000_000 : 20_000_000;
        try (Scratch scratch = new Scratch();
                Launcher service = new Launcher(scratch, "kafka: {retention: 1m}", "-");
                Writer log = new BufferedWriter(
                        new OutputStreamWriter(service.process().getOutputStream(), UTF_8))) {
            Traffic traffic = new Traffic(1, 2_000);
            for (int line = 0; line < SITE_REQUESTS; line++) {
                log.write(Traffic.line(traffic.next(Instant.now())) + "\n");
            }
            log.flush();
            List<String> before = topPagesOnAir(service, SITE_REQUESTS);
            Table table = new Table(
                    out,
                    "Millions",
                    "Seconds",
                    "Live heap, MB",
                    "Resident, MB",
                    "Stores, MB",
                    "Changelogs, MB",
                    "All topics, MB");
            long began = System.nanoTime();
            SplittableRandom random = new SplittableRandom(1);
            for (int sent = STEP; sent <= flood; sent += STEP) {
                for (int line = sent - STEP; line < sent; line++) {
                    log.write(Traffic.line(stranger(line, random)) + "\n");
                }
                log.flush();
                service.await("requests", SITE_REQUESTS + sent - MOST_UNCOUNTED);
                if (sent % (flood / ROWS) == 0) {
                    Path data = scratch.resolve("data");
                    table.row(
                            sent / 1e6,
                            Duration.ofNanos(System.nanoTime() - began).toSeconds(),
                            liveHeapMegabytes(service),
                            residentMegabytes(service),
                            megabytes(data.resolve("streams"), "rocksdb"),
                            megabytes(data.resolve("kafka"), "-changelog-"),
                            megabytes(data.resolve("kafka"), ""));
                }
            }
            List<String> after = topPagesOnAir(service, SITE_REQUESTS + flood);
            out.printf(
                    Locale.ROOT,
                    "%nCounted %,d of %,d requests. Of the %d top pages, %d are on air in the same place.%n",
                    service.area().path("requests").asLong(),
                    SITE_REQUESTS + flood,
                    before.size(),
                    IntStream.range(0, Math.min(before.size(), after.size()))
                            .filter(place -> before.get(place).equals(after.get(place)))
                            .count());
        }
    }

    private static Request stranger(int number, SplittableRandom random) {
        String client = "2001:db8::" + Integer.toHexString(number >>> 16) + ":" + Integer.toHexString(number & 0xFFFF);
        String target = "/find/" + Long.toHexString(random.nextLong()) + "/" + number;
        return new Request(Instant.now(), "default", client, "GET", target, 200, 5_000L, null, "Mozilla/5.0", null);
    }

    private static List<String> topPagesOnAir(Launcher service, long requests)
            throws IOException, InterruptedException {
        service.await("reviewedRequests", requests);
        List<String> names = new ArrayList<>();
        for (JsonNode page : service.area().path("topPages")) {
            if (page.path("meanWaitSeconds").isNumber()) {
                names.add(page.path("name").asText());
            }
        }
        return names;
    }

    /** The last line of a class histogram, which collects all garbage first, ends in the total of bytes. */
    private static long liveHeapMegabytes(Launcher service) throws IOException {
        Process histogram = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        Long.toString(service.process().pid()),
                        "GC.class_histogram")
                .start();
        String text = new String(histogram.getInputStream().readAllBytes(), UTF_8).strip();
        return Math.round(Long.parseLong(text.substring(text.lastIndexOf(' ') + 1)) / MEGABYTE);
    }

    private static long residentMegabytes(Launcher service) throws IOException {
        return Math.round(ResidentMemory.bytesOf(service.process()).orElseThrow() / MEGABYTE);
    }

    private static long megabytes(Path folder, String partOfPath) {
        return Math.round(bytes(folder.toFile(), partOfPath) / MEGABYTE);
    }

    /** Through {@link File}, which takes it calmly when a file goes meanwhile. */
    private static long bytes(File file, String partOfPath) {
        File[] within = file.listFiles();
        if (within == null) {
            return file.getPath().contains(partOfPath) ? file.length() : 0;
        }
        return Arrays.stream(within).mapToLong(each -> bytes(each, partOfPath)).sum();
    }
}
