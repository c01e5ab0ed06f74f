package io.roundcast.cli.demo;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Generated readers of the site, who leave a combined-format access log as a web server would write it. */
final class Readers {
    private static final DateTimeFormatter LOG_TIME = DateTimeFormatter.ofPattern(
                    "dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);
    private static final String BROWSER = "Mozilla/5.0 (generated reader)";
    private static final String CRAWLER = "GeneratedBot/1.0";
    private static final double ZIPF_EXPONENT = 1.4;
    private static final double SHARE_OF_A_STORY = 0.6;
    private static final double SHARE_OF_CRAWLERS = 0.05;
    private static final double SHARE_WITH_WARM_CACHE = 0.3;

    private final NewsSite site;
    private final double[] popularityUpTo;
    private final Random random = new Random(2);
    private NewsSite.@Nullable Page story;

    Readers(NewsSite site) {
        this.site = site;
        popularityUpTo = IntStream.rangeClosed(1, site.regulars().size())
                .mapToDouble(rank -> Math.pow(rank, -ZIPF_EXPONENT))
                .toArray();
        Arrays.parallelPrefix(popularityUpTo, Double::sum);
    }

    /** From now on most readers want this page; null when the story is over. */
    void follow(NewsSite.@Nullable Page breaking) {
        story = breaking;
    }

    /** The page that the next reader wants. */
    NewsSite.Page choose() {
        NewsSite.Page breaking = story;
        if (breaking != null && random.nextDouble() < SHARE_OF_A_STORY) {
            return breaking;
        }
        int rank = Arrays.binarySearch(popularityUpTo, random.nextDouble() * popularityUpTo[popularityUpTo.length - 1]);
        return site.regulars().get(rank < 0 ? -rank - 1 : rank);
    }

    /** The log lines of one page view. */
    String view(Instant time) {
        NewsSite.Page page = choose();
        String client = "192.0.2." + (1 + random.nextInt(254));
        if (random.nextDouble() < SHARE_OF_CRAWLERS) {
            return line(client, time, page.document(), "-", CRAWLER);
        }
        StringBuilder lines = new StringBuilder(line(client, time, page.document(), "-", BROWSER));
        boolean warmCache = random.nextDouble() < SHARE_WITH_WARM_CACHE;
        for (NewsSite.Asset part : page.parts()) {
            if (!warmCache || !part.path().startsWith("/assets/")) {
                lines.append(line(
                        client,
                        time,
                        part,
                        "https://news.example" + page.document().path(),
                        BROWSER));
            }
        }
        return lines.toString();
    }

    private static String line(String client, Instant time, NewsSite.Asset asset, String referer, String agent) {
        return client + " - - [" + LOG_TIME.format(time) + "] \"GET " + asset.path() + " HTTP/1.1\" 200 "
                + asset.bytes() + " \"" + referer + "\" \"" + agent + "\"\n";
    }
}
