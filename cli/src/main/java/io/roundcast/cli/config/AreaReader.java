package io.roundcast.cli.config;

import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schemas.BadInputException;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.carousel.Pins;
import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.demand.NamePatterns;
import io.roundcast.topology.demand.ObjectNames;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Reads one area's settings over those that it inherits. */
final class AreaReader {
    private static final int MOST_PACKET_BYTES = 65_000;

    private static final List<String> KEYS = List.of(
            "bitrate",
            "packetSize",
            "packetOverhead",
            "loss",
            "lossBurst",
            "compress",
            "fec",
            "pinConfidence",
            "longestWait",
            "fill",
            "replan",
            "margin",
            "smoothing",
            "algorithm",
            "pins",
            "sizes",
            "halfLife",
            "robots",
            "exclude",
            "hosts",
            "keepQuery",
            "partExtensions",
            "partWindow",
            "mostEntries");

    private AreaReader() {}

    static Area read(String name, Setting area, Area inherited) {
        area.allowing(Stream.concat(KEYS.stream(), SectionReader.ALL.stream().map(SectionReader::key))
                .toArray(String[]::new));
        Area read = new Area(
                name, demand(area, inherited.demand()), carousel(area, inherited.carousel()), inherited.sections());
        for (SectionReader section : SectionReader.ALL) {
            read = section.reader().apply(area.get(section.key()), read);
        }
        return read;
    }

    /** Refuses settings that contradict each other, or that the channel cannot meet. */
    static void check(Area area, Setting where) {
        CarouselSettings carousel = area.carousel();
        if (!carousel.pins().isEmpty() && !carousel.keepsGaps()) {
            throw where.refuse("the algorithm " + carousel.algorithm().label()
                    + " cannot keep the gaps of pins; use default or periodic");
        }
        for (String pin : carousel.pins().keySet()) {
            if (area.demand().exclude().matches(pin)) {
                throw where.refuse(pin + " is both pinned and excluded; remove one");
            }
        }
        checkChannel(carousel, where::refuse);
        SectionReader.ALL.forEach(section -> section.check().accept(where.get(section.key()), area));
    }

    static void checkChannel(CarouselSettings carousel, Function<String, BadInputException> refusal) {
        if (carousel.longestWait().toMillis() < 1000 * carousel.slotSeconds() / carousel.fill()) {
            throw refusal.apply("longestWait leaves no room for one packet at this bitrate; raise either");
        }
        try {
            Pins.check(carousel);
        } catch (BadInputException tooMuch) {
            throw refusal.apply(String.valueOf(tooMuch.getMessage()));
        }
    }

    private static CarouselSettings carousel(Setting area, CarouselSettings base) {
        return new CarouselSettings(
                area.get("bitrate").or(base.bitsPerSecond(), Quantities::bitsPerSecond),
                area.get("packetSize").or(base.packetBytes(), text -> Quantities.whole(text, 100, MOST_PACKET_BYTES)),
                area.get("packetOverhead").or(base.overheadBytes(), text -> Quantities.whole(text, 0, 10_000)),
                area.get("longestWait").or(base.longestWait(), Quantities::duration),
                area.get("fill").or(base.fill(), text -> Quantities.share(text, 0.01, 1)),
                area.get("replan").or(base.replan(), Quantities::duration),
                area.get("margin").or(base.margin(), text -> Quantities.share(text, 0, 1)),
                area.get("smoothing").or(base.smoothing(), text -> Quantities.share(text, 0, 1000)),
                area.get("algorithm")
                        .or(base.algorithm(), text -> Quantities.algorithm(text, BroadcastAlgorithm.class)),
                byObject(area.get("pins"), base.pins(), Quantities::duration),
                byObject(area.get("sizes"), base.bytes(), Quantities::bytes),
                LinkReader.read(area, base.link()));
    }

    private static DemandSettings demand(Setting area, DemandSettings base) {
        return new DemandSettings(
                area.get("halfLife").or(base.halfLife(), Quantities::duration),
                area.get("robots").or(base.robots(), AreaReader::robots),
                new NamePatterns(area.get("exclude").listOr(base.exclude().patterns(), AreaReader::pattern)),
                Set.copyOf(area.get("hosts").listOr(base.hosts(), AreaReader::host)),
                Set.copyOf(area.get("keepQuery").listOr(base.keepQuery(), text -> text)),
                Set.copyOf(area.get("partExtensions")
                        .listOr(
                                base.partExtensions(),
                                text -> text.replaceFirst("^\\.", "").toLowerCase(Locale.ROOT))),
                area.get("partWindow").or(base.partWindow(), Quantities::duration),
                area.get("mostEntries").or(base.mostEntries(), text -> Quantities.whole(text, 100, 10_000_000)),
                base.groups());
    }

    private static <T> Map<String, T> byObject(Setting section, Map<String, T> base, Function<String, T> reader) {
        if (!section.isPresent()) {
            return base;
        }
        Map<String, T> values = new HashMap<>();
        section.entries()
                .forEach((written, setting) -> values.put(
                        ObjectNames.named(written)
                                .orElseThrow(() -> setting.refuse(
                                        "expected an object's name, such as /news/a.html or example.org/a.html")),
                        setting.required(reader)));
        return values;
    }

    /** An empty rule finds no robots, where an empty expression would find one everywhere. */
    private static Pattern robots(String text) {
        try {
            return Pattern.compile(text.isEmpty() ? "(?!)" : text, Pattern.CASE_INSENSITIVE);
        } catch (PatternSyntaxException bad) {
            throw Quantities.refusal(text, "a regular expression (" + bad.getDescription() + ")");
        }
    }

    private static String pattern(String text) {
        if (!text.startsWith("*") && !text.contains("/")) {
            throw Quantities.refusal(text, "a pattern such as /private/* or '*.mp4'");
        }
        return text;
    }

    private static String host(String text) {
        if (!text.matches("[A-Za-z0-9._-]+|\\[[0-9A-Fa-f:.]+]")) {
            throw Quantities.refusal(text, "a host name with no scheme or port, such as www.example.org");
        }
        return text.toLowerCase(Locale.ROOT);
    }
}
