package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.ObjectFinding;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Keeps a current copy of every planned object, on threads of its own. */
final class Library implements AutoCloseable {
    private static final int LOADERS = 4;

    /** An object that leaves the plan often comes back. */
    private static final Duration KEPT_UNPLANNED = Duration.ofSeconds(30);

    private static final Duration LONGEST_STRETCHED_RECHECK = Duration.ofMinutes(1);

    private final ContentSource source;
    private final Duration recheck;
    private final Findings findings;
    private final Spool spool;
    private final Publisher publisher;
    private final ScheduledExecutorService loaders;
    private final Map<String, Holding> holdings = new HashMap<>();
    private final Map<Holding, Long> wantedAtNanos = new HashMap<>();
    private final Occasional outages = new Occasional();
    private final Occasional faults = new Occasional();

    Library(ContentSource source, TransmitOptions options, Findings findings) {
        this.source = source;
        this.recheck = options.recheck();
        this.findings = findings;
        spool = new Spool(options.mostObjectBytes(), options.mostSpoolBytes());
        publisher = new Publisher(options.session().profile(), options.state(), spool);
        loaders = new ScheduledThreadPoolExecutor(
                LOADERS, job -> Transmitter.daemon("loader", job), new ThreadPoolExecutor.DiscardPolicy());
    }

    /** Starts to load what the plan adds, the objects that air most often first. */
    synchronized Programme stock(Timetable plan) {
        List<AiredObject> objects = plan.objects();
        Map<Integer, List<String>> parts = partsByPage(plan);
        Holding[] stocked = new Holding[objects.size()];
        IntStream.range(0, stocked.length)
                .boxed()
                .sorted(Comparator.comparingDouble(object -> objects.get(object).getMeanGapSlots()))
                .forEachOrdered(object -> stocked[object] =
                        stock(objects.get(object), plan.channel(), parts.getOrDefault(object, List.of())));
        return new Programme(plan, List.of(stocked));
    }

    private Holding stock(AiredObject object, Channel channel, List<String> parts) {
        // There is little use in asking about an object much more often than it airs.
        long halfGapMillis = (long) (object.getMeanGapSlots() * channel.getSlotSeconds() * 500);
        long millis = Math.max(recheck.toMillis(), Math.min(halfGapMillis, LONGEST_STRETCHED_RECHECK.toMillis()));
        Holding.Order order = new Holding.Order(Coding.of(channel), parts, Duration.ofMillis(millis));
        Holding holding = holdings.get(object.getName());
        if (holding == null) {
            holding = new Holding(object.getName(), order, spool, publisher);
            holdings.put(object.getName(), holding);
            checkAfter(Duration.ZERO, holding);
        } else {
            boolean wasAsOrdered = holding.isCompressedAsOrdered();
            holding.follow(order);
            if (wasAsOrdered && !holding.isCompressedAsOrdered()) {
                Holding changed = holding;
                loaders.execute(() -> check(changed));
            }
        }
        wantedAtNanos.put(holding, System.nanoTime());
        return holding;
    }

    private static Map<Integer, List<String>> partsByPage(Timetable plan) {
        List<String> keys = plan.objects().stream()
                .map(object -> FileEntry.keyOf(object.getName()))
                .toList();
        Map<Integer, List<String>> parts = new HashMap<>();
        for (AiredPage page : plan.pages()) {
            List<Integer> objects = page.getObjects();
            if (objects.isEmpty() || objects.stream().anyMatch(object -> object < 0 || object >= keys.size())) {
                throw new IllegalArgumentException("the plan cannot be aired: a page names no object");
            }
            parts.put(
                    objects.get(0),
                    objects.stream().skip(1).map(keys::get).sorted().toList());
        }
        return parts;
    }

    /** Lets go of the objects that have not been in any of the programmes for a while. */
    synchronized void keepOnly(List<Programme> programmes) {
        long now = System.nanoTime();
        programmes.forEach(programme -> programme.holdings().forEach(holding -> wantedAtNanos.put(holding, now)));
        for (Holding holding : List.copyOf(holdings.values())) {
            if (now - wantedAtNanos.getOrDefault(holding, now) > KEPT_UNPLANNED.toNanos()) {
                holdings.remove(holding.name());
                wantedAtNanos.remove(holding);
                holding.drop();
                findings.forget(holding.name());
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A check deals with its own failures.
    private void checkAfter(Duration pause, Holding holding) {
        loaders.schedule(
                () -> {
                    if (!holding.isDropped()) {
                        check(holding);
                        checkAfter(holding.recheck(), holding);
                    }
                },
                pause.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    private void check(Holding holding) {
        try {
            load(holding);
        } catch (Unairable fault) {
            holding.withdraw();
            if (findings.note(new ObjectFinding(holding.name(), null, fault.word()), System.nanoTime())) {
                faults.warn("{} is not aired: {}. The reports name any others", holding.name(), fault.word());
            }
        } catch (IOException | RuntimeException outage) {
            if (!holding.isDropped()) {
                outages.warn(
                        "{} cannot be read now, so any last copy stays on air: {}", holding.name(), outage.toString());
            }
        }
        holding.renew();
    }

    private void load(Holding holding) throws Unairable, IOException {
        Optional<ContentSource.Opened> changed = source.open(holding.name(), holding.validators());
        if (changed.isPresent()) {
            Spool.Copy copy = spool.take(changed.get());
            if (holding.wants(copy, changed.get().validators())) {
                Coding coding = holding.coding();
                holding.offer(
                        Content.of(holding.name(), copy, source, coding, spool),
                        coding,
                        changed.get().validators());
            } else {
                spool.release(copy);
            }
        }
        Edition edition = holding.edition();
        if (edition != null) {
            findings.note(edition.content().finding(holding.name()), System.nanoTime());
        }
    }

    @Override
    public synchronized void close() {
        holdings.values().forEach(Holding::drop);
        loaders.shutdownNow();
    }
}
