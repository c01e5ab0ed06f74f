package io.roundcast.cli;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;

/** A generated access log: Zipf page views of two lines each, one second apart. */
final class SampleLog {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private final Random random = new Random(3);
    private Instant time = Instant.parse("2020-03-01T00:00:00Z");

    /** So many views of the pages in one folder. */
    String views(int count, String folder) {
        StringBuilder lines = new StringBuilder();
        for (int view = 0; view < count; view++) {
            time = time.plusSeconds(1);
            int page = (int) Math.pow(40, random.nextDouble());
            String client = "192.0.2." + random.nextInt(200);
            lines.append(line(client, folder + page + ".html?token=secret", 5_000 + 100 * page));
            lines.append(line(client, "/site.css", 3_000));
        }
        return lines.toString();
    }

    /** One request that is left out of the demand, and then so many views. */
    String missingPageAndViews(int count) {
        return line("192.0.2.1", "/gone.html", 90).replace(" 200 ", " 404 ") + views(count, "/");
    }

    private String line(String client, String target, int bytes) {
        return client + " - - [" + TIME.format(time) + "] \"GET " + target + " HTTP/1.1\" 200 " + bytes + "\n";
    }
}
