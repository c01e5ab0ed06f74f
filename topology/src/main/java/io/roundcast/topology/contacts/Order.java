package io.roundcast.topology.contacts;

import io.roundcast.schedulers.contacts.WeightCurve;
import io.roundcast.schemas.avro.Delivery;
import io.roundcast.schemas.avro.Reservation;
import io.roundcast.topology.facts.Register;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;

/** A delivery, with the times that it left open filled in. */
record Order(Delivery delivery, Instant notBefore, Instant deadline) {
    static final Map<String, WeightCurve.Shape> CURVES = Map.of(
            "constant",
            WeightCurve.Shape.CONSTANT,
            "falling",
            WeightCurve.Shape.DECREASING,
            "cliff",
            WeightCurve.Shape.ARCCOT,
            "rising",
            WeightCurve.Shape.INCREASING);

    static Order of(Register.Entry<Delivery> stated, ContactSettings settings) {
        Delivery delivery = stated.value();
        Instant notBefore = Objects.requireNonNullElse(delivery.getNotBefore(), stated.statedAt());
        return new Order(
                delivery,
                notBefore,
                Objects.requireNonNullElse(delivery.getDeadline(), notBefore.plus(settings.patience())));
    }

    String id() {
        return delivery.getId();
    }

    WeightCurve.Shape shape() {
        return CURVES.getOrDefault(delivery.getCurve(), WeightCurve.Shape.CONSTANT);
    }

    /** An id that is used again for something else is a new delivery. */
    boolean isServedBy(Reservation transfer) {
        return transfer.getDelivery().equals(id())
                && transfer.getClient().equals(delivery.getClient())
                && transfer.getObject().equals(delivery.getObject())
                && transfer.getBytes() == delivery.getBytes();
    }
}
