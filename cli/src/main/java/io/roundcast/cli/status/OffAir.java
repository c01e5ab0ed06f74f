package io.roundcast.cli.status;

import io.roundcast.cli.report.Figures;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.carousel.ObjectState;
import io.roundcast.topology.demand.NamePatterns;
import io.roundcast.topology.demand.ObjectKinds;
import io.roundcast.topology.demand.Variation;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Explains why an object is off air. The causes are tried in the order in which an operator would have to mend them. */
final class OffAir {
    private static final String MAKE_ROOM =
            "To air it, give it a gap under 'pins', or make room: raise 'fill', 'longestWait' or the bitrate.";

    private final AreaSnapshot area;
    private final CarouselSettings settings;
    private final String name;
    private final Optional<ObjectState> state;

    OffAir(AreaSnapshot area, String name, Optional<ObjectState> state) {
        this.area = area;
        this.settings = area.area().carousel();
        this.name = name;
        this.state = state;
    }

    Explanation explain() {
        return bySettings()
                .or(() -> state.map(this::byState))
                .orElseGet(() -> because(
                        Reason.NOT_KNOWN_HERE,
                        "no standing plan holds it",
                        "No more can be said at present: the instance that plans this area is restoring its state, or does not answer.",
                        "Ask again in a moment. If this lasts, check http.advertise and http.token on that instance."));
    }

    private Optional<Explanation> bySettings() {
        Set<String> hosts = area.area().demand().hosts();
        if (!hosts.isEmpty() && !Names.hostOf(name).isEmpty()) {
            return Optional.of(because(
                    Reason.OTHER_HOST,
                    "it is on another site",
                    "Requests for " + Names.hostOf(name) + " are not demand.",
                    "If that host is this site, add it under 'hosts'."));
        }
        return area.area().demand().exclude().patterns().stream()
                .filter(pattern -> new NamePatterns(List.of(pattern)).matches(name))
                .findFirst()
                .map(pattern -> because(
                        Reason.EXCLUDED,
                        "it is excluded",
                        "It matches " + Names.label(pattern) + ", so its requests are not demand.",
                        "To air it, remove or narrow that pattern under 'exclude'."));
    }

    private Explanation byState(ObjectState known) {
        if (known.fault() != null) {
            return unavailable(known.fault());
        }
        if (known.requests() == 0 && !isPinned()) {
            return because(
                    Reason.NEVER_REQUESTED,
                    "no request for it has counted as demand",
                    "Requests by robots, and those answered with an error or a redirect, do not count. The least wanted"
                            + " objects are forgotten once the area holds "
                            + Figures.count(area.area().demand().mostEntries()) + " entries.",
                    "Check the spelling. To air it unasked, give it a gap under 'pins' and a size under 'sizes'.");
        }
        Variation variation = known.variation();
        if (variation != null && !settings.fixesAnswerOf(name)) {
            return varying(variation);
        }
        Optional<Long> bytes = Optional.ofNullable(known.foundBytes())
                .or(() -> Optional.ofNullable(settings.bytes().get(name)))
                .or(() -> Optional.ofNullable(known.loggedBytes()));
        if (bytes.isEmpty()) {
            return because(
                    Reason.UNKNOWN_SIZE,
                    "its size is unknown",
                    (isPinned() ? "It is pinned, and has had " : "It has had ")
                            + Figures.count(known.requests(), "request")
                            + ", but only a GET answered with 200 and a length shows a size.",
                    "Give its size under 'sizes'.");
        }
        return area.cycle()
                .map(cycle -> byRoom(cycle, known, bytes.get()))
                .orElseGet(() -> because(
                        Reason.NO_PLAN,
                        "the area has no plan yet",
                        "It is " + Figures.bytes(bytes.get()) + ", and has had "
                                + Figures.count(known.requests(), "request") + ".",
                        "Wait for the first plan."));
    }

    private Explanation unavailable(String fault) {
        String remedy = switch (fault) {
            case "missing" -> "Put the file where the transmitter reads, or cover it with 'exclude'.";
            case "private" -> "If it is public, serve it without private or no-store in Cache-Control.";
            default -> "Look for the cause in the transmitter's log, or cover it with 'exclude'.";
        };
        return because(
                Reason.UNAVAILABLE,
                "a transmitter reported it as " + fault,
                "It leaves the plan until that report lapses, and is then tried again.",
                remedy);
    }

    private Explanation varying(Variation variation) {
        boolean withQuery = variation == Variation.WITH_QUERY;
        return because(
                withQuery ? Reason.VARIES_WITH_QUERY : Reason.VARIES_BY_REQUEST,
                variation.cause(),
                "Its latest answers have many different sizes, so no one file can stand for them.",
                "To air it, " + variation.remedy() + "."
                        + (withQuery ? " A pin or a given size airs one answer for all." : ""));
    }

    private Explanation byRoom(Cycle cycle, ObjectState known, long bytes) {
        if (isPinned()) {
            return because(
                    Reason.NEWER_THAN_PLAN,
                    "its pin or its size is newer than plan "
                            + cycle.getHeader().getVersion(),
                    "The next plan holds it, if the channel can keep the gaps of all pins.",
                    "Wait for the next plan, or mend the problem that the planner reports.");
        }
        Room room =
                Room.of(settings, cycle, ObjectKinds.isPart(name, area.area().demand()));
        if (bytes > room.bytes()) {
            return because(
                    Reason.TOO_LARGE,
                    "it is too large",
                    "It is " + Figures.bytes(bytes) + ", and the room for all pages is " + Figures.bytes(room.bytes())
                            + ".",
                    "To air it, make room: raise 'fill', 'longestWait' or the bitrate.");
        }
        double views = known.recentRequests();
        double share = area.status().getPageViews() > 0 ? views / area.status().getPageViews() : 0;
        String figures = "It is " + Figures.bytes(bytes) + ", and has had " + Figures.count(known.requests(), "request")
                + ": weighted by age, " + Shares.format(share) + " of page views. The plan takes "
                + Figures.bytes(room.usedBytes()) + " of a room of " + Figures.bytes(room.bytes()) + ".";
        boolean earnsAPlace =
                room.admits(bytes, views) || (!Room.isFaint(views) && outranksMostPages(cycle, share, bytes));
        if (earnsAPlace && hasDemandChangedSinceThePlan()) {
            return because(
                    Reason.NEWER_THAN_PLAN,
                    "its demand is newer than plan " + cycle.getHeader().getVersion(),
                    figures + " By itself it earns a place, but a plan is replaced only for a gain of "
                            + Figures.percent(settings.margin()) + " in mean wait.",
                    "Wait for the next plan, lower 'margin', or give it a gap under 'pins'. If new plans leave it out too,"
                            + " the objects that go with it are too large.");
        }
        return because(
                Reason.TOO_RARE,
                Room.isFaint(views) ? "its views are too long ago" : "it is too rarely viewed for its size",
                figures
                        + (Room.isFaint(views)
                                ? " Pages that have faded so far go on air only while nine tenths of the room are free."
                                : " Pages go on air whole, with their parts, in order of views for their size."),
                Room.isFaint(views) ? "To air it, give it a gap under 'pins', or lengthen 'halfLife'." : MAKE_ROOM);
    }

    /** The parts of a page that is off air are not known here, so only a clear lead counts. */
    private static boolean outranksMostPages(Cycle cycle, double share, long bytes) {
        double packets =
                Math.max(1, Math.ceil((double) bytes / cycle.getChannel().getPacketBytes()));
        long outranked = cycle.getPages().stream()
                .filter(page -> share / packets
                        > page.getShare()
                                / OnAir.packetsOf(
                                        cycle.getObjects().get(page.getObjects().get(0))))
                .count();
        return 2 * outranked > cycle.getPages().size();
    }

    /** False where the last review made the plan, and nothing has been counted since. */
    private boolean hasDemandChangedSinceThePlan() {
        AreaStatus status = area.status();
        Instant reviewed = status.getReviewedAt();
        Instant published = status.getPublishedAt();
        return status.getRequests() != status.getReviewedRequests()
                || reviewed == null
                || published == null
                || reviewed.isAfter(published);
    }

    private boolean isPinned() {
        return settings.pins().containsKey(name);
    }

    private Explanation because(Reason reason, String cause, String detail, String remedy) {
        List<String> sentences = new ArrayList<>(List.of("It is off air because " + cause + ".", detail));
        String problem = area.status().getProblems().get("carousel");
        if (problem != null && (reason == Reason.NO_PLAN || reason == Reason.NEWER_THAN_PLAN)) {
            sentences.add("The planner reports: " + problem + ".");
        }
        return new Explanation(name, reason, OptionalDouble.empty(), sentences, remedy);
    }
}
