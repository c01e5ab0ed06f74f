package io.roundcast.connectors.receive;

import io.roundcast.connectors.playout.PacketLoss;
import java.nio.ByteBuffer;

/** Loses packets on purpose, on their way to a receiver. */
public final class SimulatedLoss implements UdpListener.Sink {
    private final PacketLoss loss;
    private final UdpListener.Sink receiver;
    private long packets;

    public SimulatedLoss(PacketLoss loss, UdpListener.Sink receiver) {
        this.loss = loss;
        this.receiver = receiver;
    }

    @Override
    public void accept(ByteBuffer datagram, long arrivalNanos) {
        if (!loss.loses(packets++)) {
            receiver.accept(datagram, arrivalNanos);
        }
    }
}
