package io.roundcast.topology.placement;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.coded.CodedAlgorithm;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.contacts.ContactPipeline;
import io.roundcast.topology.demand.GroupDemand;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.FactKind;
import io.roundcast.topology.facts.Register;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** Places coded symbols for users who move. It keeps their contact windows, and each review learns its chain from those. */
final class CodedPlacer implements Placer {
    static final int MOST_WINDOWS = 50_000;

    private static final FactKind<ContactWindow> STAY = new FactKind<>("stay", ContactWindow.class);

    private final Desk desk;
    private final Register<ContactWindow> windows;
    private final CodedRanges ranges;
    private boolean windowsChanged;

    CodedPlacer(Desk desk) {
        this.desk = desk;
        this.windows = Register.keepingNewest(STAY, desk.shelf(), MOST_WINDOWS, MobilityChain::millisOf);
        this.ranges = new CodedRanges(desk.shelf());
    }

    static List<String> algorithms() {
        return Algorithm.labels(CodedAlgorithm.class);
    }

    /** The contacts pipeline has checked the event. */
    static void read(ContactEvent event, Statements facts) {
        ContactPipeline.stateWindows(event, STAY, facts);
    }

    /** Leaves the call for a review to {@link #isDue}, so that windows do not wake an area without caches. */
    @Override
    public boolean take(Statements.Statement statement) throws Rejection {
        windowsChanged |= windows.take(statement);
        return false;
    }

    @Override
    public boolean isDue(Placement standing, Instant now) {
        return windowsChanged;
    }

    @Override
    public Callable<Placement> prepare(Situation situation) {
        windowsChanged = false;
        Area area = desk.area();
        Supplier<GroupDemand> demand =
                GroupDemand.snapshot(area.demand(), area.carousel().bytes(), desk.tallies());
        List<Register.Entry<ContactWindow>> known = windows.entries();
        Map<String, Long> firstSymbols =
                ranges.assign(situation.caches(), situation.now().toEpochMilli());
        return () -> {
            MobilityChain chain = new MobilityChain(
                    known, situation.room().keySet(), situation.settings().coded());
            return CodedArea.pose(situation, demand.get(), chain)
                    .map(problem -> new CodedReview(situation, problem, firstSymbols).place())
                    .orElseGet(() -> situation.draft(situation.settings().algorithm(), 0, null, situation.surviving()));
        };
    }

    @Override
    public void tidy(long nowMillis) {
        windows.forget(nowMillis);
    }
}
