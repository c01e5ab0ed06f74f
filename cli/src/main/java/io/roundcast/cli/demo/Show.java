package io.roundcast.cli.demo;

import io.roundcast.cli.service.Service;
import io.roundcast.cli.service.Shutdown;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.topology.carousel.Area;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The course of the demo: readers come, stories break and fade, listeners tune in, and the scenes play. */
final class Show {
    private static final Duration STEP = Duration.ofMillis(20);
    private static final int VIEWS_A_SECOND = 200;
    private static final int LISTENERS_A_STEP = 3;
    private static final int VIEWS_BEFORE_THE_START = 1_000;
    private static final Duration FIRST_STORY = Duration.ofSeconds(8);
    private static final Duration STORY_LASTS = Duration.ofSeconds(30);
    private static final Duration PATIENCE_FOR_A_PLAN = Duration.ofSeconds(90);

    /** The log starts afresh at this size, so that a demo left running does not fill the disk. */
    private static final long MOST_LOG_BYTES = 64L << 20;

    private final NewsSite site;
    private final Readers readers;
    private final Scenes scenes;
    private final Path log;
    private final PrintWriter out;
    private final Commentary commentary;
    private @Nullable Cycle onAir;
    private long viewedUntilNanos;

    /** Starts the log, which the service needs before it can follow it. */
    Show(NewsSite site, Scenes scenes, Path log, PrintWriter out) throws IOException {
        this.site = site;
        this.readers = new Readers(site);
        this.scenes = scenes;
        this.log = log;
        this.out = out;
        this.commentary = new Commentary(out);
        append(VIEWS_BEFORE_THE_START);
    }

    /** @param limit how long to go on after the first plan; null for until the process is told to stop */
    void play(Service service, AirLink air, EventSender events, @Nullable Duration limit)
            throws IOException, InterruptedException {
        viewedUntilNanos = System.nanoTime();
        Instant patience = Instant.now().plus(PATIENCE_FOR_A_PLAN);
        while (service.board().cycle(Area.DEFAULT_NAME).isEmpty()) {
            if (!step(service, air)) {
                return;
            }
            if (Instant.now().isAfter(patience)) {
                throw new IllegalStateException("no plan came; set ROUNDCAST_LOG=warn to see why");
            }
        }
        long startNanos = System.nanoTime();
        Duration nextTurn = limit == null ? FIRST_STORY : Collections.min(List.of(FIRST_STORY, limit.dividedBy(4)));
        long turns = 0;
        Duration elapsed = Duration.ZERO;
        do {
            Cycle latest = service.board().cycle(Area.DEFAULT_NAME).orElseThrow();
            commentary.see(elapsed, latest);
            listen(latest, air);
            commentary.hear(elapsed, air.listeners().waits());
            for (String remark : scenes.advance(Instant.now(), service.board().plans(), events)) {
                commentary.note(elapsed, remark);
            }
            if (elapsed.compareTo(nextTurn) >= 0) {
                turn(turns++, elapsed);
                nextTurn = nextTurn.plus(STORY_LASTS);
            }
            elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
        } while ((limit == null || elapsed.compareTo(limit) < 0) && step(service, air));
        commentary.summarize(service.board().status(Area.DEFAULT_NAME), air, scenes.summary());
    }

    /** Listeners want what readers want, and come once the link is seen to work. */
    private void listen(Cycle latest, AirLink air) {
        if (!latest.getHeader().getEffectiveAt().isAfter(Instant.now())) {
            onAir = latest;
        }
        Cycle cycle = onAir;
        for (int listener = 0; cycle != null && air.intactFiles() > 0 && listener < LISTENERS_A_STEP; listener++) {
            air.listeners().tuneIn(readers.choose().document().path(), cycle);
        }
    }

    /** Stories break and fade in turn. */
    private void turn(long turn, Duration elapsed) {
        if (turn % 2 == 0) {
            NewsSite.Page story = site.story(turn / 2);
            readers.follow(story);
            commentary.storyBreaks(elapsed, story.document().path());
        } else {
            readers.follow(null);
            commentary.storyFades(elapsed);
        }
    }

    /** Lets a moment's readers in, and says whether the demo goes on. */
    private boolean step(Service service, AirLink air) throws IOException, InterruptedException {
        service.supervise();
        air.check();
        long now = System.nanoTime();
        append(Math.round(Math.min(1, (now - viewedUntilNanos) / 1e9) * VIEWS_A_SECOND));
        viewedUntilNanos = now;
        return !Shutdown.awaitRequest(STEP) && !out.checkError();
    }

    private void append(long views) throws IOException {
        if (log.toFile().length() > MOST_LOG_BYTES) {
            Files.move(log, log.resolveSibling("access.log.1"), StandardCopyOption.REPLACE_EXISTING);
        }
        Instant now = Instant.now();
        String lines = Stream.generate(() -> readers.view(now)).limit(views).collect(Collectors.joining());
        Files.writeString(log, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
