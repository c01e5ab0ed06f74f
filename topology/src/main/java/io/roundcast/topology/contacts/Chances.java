package io.roundcast.topology.contacts;

import io.roundcast.schedulers.contacts.Job;
import io.roundcast.schedulers.contacts.Transfer;
import io.roundcast.schedulers.contacts.WeightCurve;
import io.roundcast.schedulers.contacts.Window;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Delivery;
import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.UnplacedDelivery;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Where one delivery could go.
 *
 * @param job its usable windows, in slots
 * @param sources the announced window behind each of the job's
 * @param reason why it has no reservation, should it get none
 */
record Chances(Order order, Job job, List<ContactWindow> sources, String reason, String detail) {
    private static final String EXPIRED = "expired";

    /** A curve is followed in so many steps, each worth the weight at its middle; a long window is cut at the steps. */
    private static final int CURVE_STEPS = 10;

    /** Later windows are considered as earlier ones pass. */
    private static final int MOST_WINDOWS = 200;

    /**
     * Fits a delivery to its client's windows.
     *
     * @param windows in order of start
     * @param earliest no transfer starts before this
     */
    static Chances of(
            Order order, List<ContactWindow> windows, Instant earliest, StationRates rates, ContactSettings settings) {
        long release = Math.max(settings.slotAtOrAfter(order.notBefore()), settings.slotAtOrAfter(earliest));
        long deadline = settings.slotAtOrBefore(order.deadline());
        List<Window> usable = new ArrayList<>();
        List<ContactWindow> sources = new ArrayList<>();
        double mostBytes = -1;
        for (ContactWindow window : windows) {
            long from = Math.max(release, settings.slotAtOrAfter(window.getFrom()));
            long to = Math.min(deadline, settings.slotAtOrBefore(window.getTo()));
            if (from >= to || usable.size() >= MOST_WINDOWS) {
                continue;
            }
            double bytesPerSlot = window.getBitsPerSecond()
                    * rates.plannedShareOf(window.getStation())
                    * (double) settings.slot().toMillis()
                    / 8_000;
            double slots = Math.max(1, Math.ceil((double) order.delivery().getBytes() / bytesPerSlot - 1e-9));
            mostBytes = Math.max(mostBytes, bytesPerSlot * (double) (to - from));
            if (slots <= (double) (to - from)) {
                for (Window piece :
                        followCurve(order, new Window(window.getStation(), from, to, (long) slots), settings)) {
                    usable.add(piece);
                    sources.add(window);
                }
            }
        }
        Job job = new Job(order.id(), order.delivery().getWeight(), usable);
        if (!usable.isEmpty()) {
            return new Chances(
                    order,
                    job,
                    sources,
                    "crowded-out",
                    "Its windows are taken by other transfers; raise its weight, or add a channel.");
        }
        if (!order.deadline().isAfter(earliest)) {
            return new Chances(order, job, sources, EXPIRED, "Its deadline has passed; ask again with a later one.");
        }
        if (windows.isEmpty()) {
            return new Chances(order, job, sources, "no-window", "No coming window reaches its client; announce one.");
        }
        return mostBytes < 0
                ? new Chances(
                        order,
                        job,
                        sources,
                        "outside-windows",
                        "Its client has no window between its earliest start and its deadline; widen them.")
                : new Chances(
                        order,
                        job,
                        sources,
                        "too-large",
                        String.format(
                                Locale.ROOT,
                                "Its best remaining window carries %,.0f bytes; split it.",
                                Math.floor(mostBytes)));
    }

    /** An expired delivery keeps the cause that it last had, which is what its sender must mend. */
    UnplacedDelivery unplaced(@Nullable UnplacedDelivery last) {
        Delivery delivery = order.delivery();
        String said = detail;
        if (reason.equals(EXPIRED) && last != null) {
            said = last.getReason().equals(EXPIRED) ? last.getDetail() : "Its deadline has passed. " + last.getDetail();
        }
        return new UnplacedDelivery(
                order.id(), delivery.getObject(), delivery.getClient(), delivery.getWeight(), reason, said);
    }

    Reservation reserve(Transfer transfer, ContactSettings settings) {
        Delivery delivery = order.delivery();
        ContactWindow window = sources.get(transfer.window());
        return new Reservation(
                order.id(),
                delivery.getObject(),
                delivery.getClient(),
                delivery.getBytes(),
                transfer.station(),
                transfer.channel(),
                settings.timeOf(transfer.start()),
                settings.timeOf(transfer.end()),
                window.getId(),
                window.getFrom(),
                window.getTo(),
                window.getBitsPerSecond(),
                transfer.weight(),
                TransferState.PLANNED.label());
    }

    /** A reservation at the same start, with the length that it needs now; empty if no window holds it there. */
    Optional<Transfer> hold(Reservation standing, ContactSettings settings) {
        long start = settings.slotAtOrAfter(standing.getStart());
        return job.windows().stream()
                .filter(window -> window.station().equals(standing.getStation())
                        && window.from() <= start
                        && start + window.slots() <= window.to())
                .findFirst()
                .map(window -> new Transfer(
                        order.id(), window.station(), standing.getChannel(), start, start + window.slots(), 0, 0));
    }

    /** The steps do not depend on the clock, so a reservation's weight does not drift. */
    private static List<Window> followCurve(Order order, Window whole, ContactSettings settings) {
        if (order.shape() == WeightCurve.Shape.CONSTANT) {
            return List.of(whole);
        }
        long first = settings.slotAtOrAfter(order.notBefore());
        long span = settings.slotAtOrBefore(order.deadline()) - first;
        WeightCurve curve = new WeightCurve(order.shape(), 0, 2L * CURVE_STEPS);
        List<Window> pieces = new ArrayList<>();
        for (int step = 0; step < CURVE_STEPS; step++) {
            long from = Math.max(whole.from(), first + span * step / CURVE_STEPS);
            long lastStart = Math.min(whole.to() - whole.slots(), first + span * (step + 1) / CURVE_STEPS - 1);
            if (from <= lastStart) {
                double weight = order.delivery().getWeight() * curve.shareAt(2L * step + 1);
                pieces.add(new Window(
                        whole.station(), from, lastStart + whole.slots(), whole.slots(), OptionalDouble.of(weight)));
            }
        }
        return pieces;
    }
}
