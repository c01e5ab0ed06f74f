package io.roundcast.cli.contacts;

import io.roundcast.cli.report.Figures;
import io.roundcast.cli.report.TextTable;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.schemas.avro.UnplacedDelivery;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A schedule for a person: the first transfers, and what got no slot and why. */
final class TransferTable {
    private static final int MOST_ROWS = 30;

    private TransferTable() {}

    static void print(TransferSchedule schedule, Instant start, PrintWriter out) {
        out.printf(
                "From %s: %s in %s; %s with no slot%n",
                start,
                Figures.count(schedule.getTransfers().size(), "transfer"),
                Figures.count(schedule.getWindows(), "window"),
                Figures.count(schedule.getUnplaced().size()));
        new TextTable<Reservation>()
                .text(
                        "Start",
                        transfer -> transfer.getStart()
                                .truncatedTo(ChronoUnit.SECONDS)
                                .toString())
                .figure("Takes", TransferTable::length)
                .text("Station", Reservation::getStation)
                .figure("Channel", transfer -> Figures.count(transfer.getChannel()))
                .text("Client", Reservation::getClient)
                .figure("Size", transfer -> Figures.bytes(transfer.getBytes()))
                .figure("Weight", transfer -> Figures.amount(transfer.getWeight()))
                .text("Delivery", Reservation::getDelivery)
                .print(schedule.getTransfers(), MOST_ROWS, out);
        new TextTable<UnplacedDelivery>()
                .text("No slot", UnplacedDelivery::getDelivery)
                .figure("Weight", delivery -> Figures.amount(delivery.getWeight()))
                .text("Reason", UnplacedDelivery::getReason)
                .text("", UnplacedDelivery::getDetail)
                .print(schedule.getUnplaced(), MOST_ROWS, out);
        PlanHeader header = schedule.getHeader();
        Double bound = header.getBound();
        out.printf(
                "%nWeight delivered: %s%s%n",
                Figures.amount(header.getValue()),
                bound == null ? "" : "; no schedule delivers more than " + Figures.amount(bound));
    }

    private static String length(Reservation transfer) {
        return Figures.seconds(
                Duration.between(transfer.getStart(), transfer.getEnd()).toMillis() / 1000.0);
    }
}
