package io.roundcast.topology.contacts;

import io.roundcast.schemas.avro.Reservation;
import java.util.Locale;

/** The stages of a reservation. */
enum TransferState {
    PLANNED,
    FIXED,
    SENT,
    DELIVERED,
    FAILED;

    private final String label = name().toLowerCase(Locale.ROOT);

    static TransferState of(Reservation transfer) {
        return valueOf(transfer.getState().toUpperCase(Locale.ROOT));
    }

    String label() {
        return label;
    }

    boolean isReported() {
        return this == DELIVERED || this == FAILED;
    }
}
