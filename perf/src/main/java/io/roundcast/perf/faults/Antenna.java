package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Stopwatch;
import io.roundcast.perf.cluster.Violation;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** Listens to the transmitter, and fails once it has been silent for too long. */
final class Antenna implements AutoCloseable {
    static final Duration LONGEST_SILENCE = Duration.ofSeconds(2);

    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    private final AtomicLong datagrams = new AtomicLong();
    private volatile double longestGapSeconds;

    Antenna() throws IOException {
        socket.setSoTimeout((int) LONGEST_SILENCE.toMillis());
    }

    String address() {
        return Rig.HOST + ":" + socket.getLocalPort();
    }

    long datagrams() {
        return datagrams.get();
    }

    double longestGapSeconds() {
        return longestGapSeconds;
    }

    void listen(BooleanSupplier wanted) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2_000], 2_000);
        double longestSeconds = 0;
        for (Stopwatch gap = new Stopwatch(); wanted.getAsBoolean(); gap = new Stopwatch()) {
            try {
                socket.receive(packet);
                if (datagrams.getAndIncrement() > 0) {
                    longestSeconds = Math.max(longestSeconds, gap.seconds());
                    longestGapSeconds = longestSeconds;
                }
            } catch (SocketTimeoutException silence) {
                Violation.unless(
                        datagrams() == 0, "the transmitter fell silent for " + LONGEST_SILENCE.toSeconds() + " s");
            }
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
