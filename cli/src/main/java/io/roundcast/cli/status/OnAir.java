package io.roundcast.cli.status;

import io.roundcast.cli.report.Figures;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Airing;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Link;
import io.roundcast.topology.carousel.CarouselSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Explains the gap of an object that is on air, from the plan alone. */
final class OnAir {
    /** Gaps are rounded to fit the cycle, so two that are this close have one cause. */
    private static final double ALIKE = 0.8;

    private static final String PIN_IT = "To air it more often, give it a gap under 'pins', or raise the bitrate.";

    private final CarouselSettings settings;
    private final Cycle cycle;
    private final int index;
    private final AiredObject object;

    /** The pages that need it, the most viewed first. */
    private final List<AiredPage> pages;

    OnAir(CarouselSettings settings, Cycle cycle, int index) {
        this.settings = settings;
        this.cycle = cycle;
        this.index = index;
        this.object = cycle.getObjects().get(index);
        this.pages = cycle.getPages().stream()
                .filter(page -> page.getObjects().contains(index))
                .toList();
    }

    Explanation explain() {
        Integer pinnedSlots = object.getPinnedGapSlots();
        if (pinnedSlots != null) {
            return pinned(pinnedSlots);
        }
        String algorithm = cycle.getHeader().getAlgorithm();
        if (!settings.keepsGaps()) {
            return because(
                    Reason.BASELINE,
                    "the algorithm " + algorithm + " says so",
                    "That is a baseline, which promises no longest gap.",
                    "Set 'algorithm' to default for the shortest waits.");
        }
        if (pages.isEmpty()) {
            return because(
                    Reason.LONE_PART,
                    "it is wanted with no page",
                    "Such requests are not page views, so it has room that the pages leave, and airs at least once in"
                            + " 'longestWait'.",
                    "To air it more often, give it a gap under 'pins'.");
        }
        double longestWaitSeconds = settings.longestWait().toMillis() / 1000.0;
        if (seconds(object.getMeanGapSlots()) >= ALIKE * longestWaitSeconds) {
            return because(
                    Reason.LONGEST_WAIT,
                    "it is held at the longest wait",
                    "Its views earn it no more than that, and nothing on air has a gap over "
                            + Figures.seconds(longestWaitSeconds) + ".",
                    "To air it more often, give it a gap under 'pins', or shorten 'longestWait'.");
        }
        return pages.get(0).getObjects().get(0) == index ? page(pages.get(0)) : part(pages.get(0));
    }

    private Explanation pinned(int pinnedSlots) {
        boolean oftener = !pages.isEmpty() && object.getMeanGapSlots() < ALIKE * pinnedSlots;
        return because(
                Reason.PINNED,
                "it is pinned",
                "The pin allows no gap over " + Figures.seconds(seconds(pinnedSlots))
                        + (oftener ? "; its views, or fitting it into the cycle, air it more often than that." : "."),
                "To change that, change its gap under 'pins'.");
    }

    private Explanation page(AiredPage page) {
        long bytes = page.getObjects().stream()
                .mapToLong(each -> cycle.getObjects().get(each).getBytes())
                .sum();
        int parts = page.getObjects().size() - 1;
        return because(
                Reason.SHARE_AND_SIZE,
                "of its share of the views and its size",
                "It is number " + Figures.count(cycle.getPages().indexOf(page) + 1) + " by views of the "
                        + Figures.count(cycle.getPages().size(), "page") + " on air"
                        + (parts == 0
                                ? ""
                                : ", and comes to " + Figures.bytes(bytes) + " with its "
                                        + Figures.count(parts, "part"))
                        + ". A gap grows with the square root of size over views: four times the views would about halve it.",
                PIN_IT);
    }

    private Explanation part(AiredPage page) {
        double pageGapSlots = cycle.getObjects().get(page.getObjects().get(0)).getMeanGapSlots();
        String difference = "";
        if (object.getMeanGapSlots() < ALIKE * pageGapSlots) {
            difference = " It airs more often still, for other pages or to fit the cycle.";
        } else if (pageGapSlots < ALIKE * object.getMeanGapSlots()) {
            difference = " That page's own file airs more often than its parts, for a pin or to fit the cycle.";
        }
        return because(
                Reason.NEEDED_BY_PAGE,
                pages.size() == 1 ? "a page needs it" : Figures.count(pages.size(), "page") + " need it",
                "A page is only as quick as its slowest part, so it keeps pace with "
                        + (pages.size() == 1 ? "" : "the most viewed of them, ") + Names.label(page.getName())
                        + ", which airs every " + Figures.seconds(seconds(pageGapSlots))
                        + "." + difference,
                PIN_IT);
    }

    private Explanation because(Reason reason, String cause, String detail, String remedy) {
        double gapSeconds = seconds(object.getMeanGapSlots());
        List<String> sentences = new ArrayList<>();
        sentences.add("It airs every " + Figures.seconds(gapSeconds) + " because " + cause + ".");
        sentences.add(detail);
        if (!pages.isEmpty()) {
            sentences.add("When the plan was made, "
                    + Shares.format(
                            pages.stream().mapToDouble(AiredPage::getShare).sum())
                    + " of page views needed it, and the mean wait for "
                    + (pages.get(0).getObjects().get(0) == index
                            ? "the whole page"
                            : Names.label(pages.get(0).getName()))
                    + " is " + Figures.seconds(pages.get(0).getMeanWaitSeconds()) + ".");
        }
        sentences.add("It is " + Figures.bytes(object.getBytes()) + " in " + Figures.count(packetsOf(object), "packet")
                + ", takes " + Shares.format(object.getPackets() / object.getMeanGapSlots())
                + " of the channel, and its longest gap is "
                + Figures.seconds(seconds(object.getLongestGapSlots())) + ".");
        Airing airing = object.getAiring();
        Link link = cycle.getChannel().getLink();
        if (airing != null && link != null) {
            sentences.add((airing.getCodedBytes() < object.getBytes()
                            ? "It airs as " + Figures.bytes(airing.getCodedBytes()) + " of gzip. "
                            : "")
                    + "For " + Figures.loss(link.getLoss(), link.getLossBurst()) + ", each airing has "
                    + Figures.count(airing.getSymbols(), "packet")
                    + " of content and " + Figures.count(airing.getTables(), "file table") + ".");
        }
        return new Explanation(object.getName(), reason, OptionalDouble.of(gapSeconds), sentences, remedy);
    }

    /** The packets that hold an object, without any redundancy. */
    static int packetsOf(AiredObject object) {
        Airing airing = object.getAiring();
        return airing == null ? object.getPackets() : Math.max(1, airing.getSourceSymbols());
    }

    private double seconds(double slots) {
        return slots * cycle.getChannel().getSlotSeconds();
    }
}
