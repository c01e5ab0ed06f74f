package io.roundcast.connectors.transmit;

import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.ObjectFinding;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Airs the latest plan that it was offered, from when it is made until it is closed. */
public final class Transmitter implements AutoCloseable {
    private static final Duration REPORT_EVERY = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final int MOST_DATAGRAM_BYTES = 65_507;
    private static final double SHORTEST_SLOT_SECONDS = 1e-8;

    private final TransmitOptions options;
    private final Consumer<AiringReport> reports;
    private final Tally tally = new Tally();
    private final Findings findings = new Findings();
    private final Occasional lostReports = new Occasional();
    private final UdpOutlet outlet;
    private final Library library;
    private final Sequencer sequencer;
    private final Thread sending = daemon("sender", this::send);
    private final Thread reporting = daemon("reporter", this::keepReporting);
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;

    /**
     * Starts, with nothing on air.
     *
     * @param reports is called on a thread of its own. If it throws, the findings come again in the next report
     */
    public Transmitter(
            ContentSource source, Destination destination, TransmitOptions options, Consumer<AiringReport> reports) {
        this.options = options;
        this.reports = reports;
        try {
            outlet = new UdpOutlet(destination);
        } catch (IOException | UnsupportedOperationException fault) {
            throw new BadInputException(
                    "there is no socket for the destination (" + fault.getMessage() + "); check --to and --interface",
                    fault);
        }
        library = new Library(source, options, findings);
        sequencer = new Sequencer(options.periodic(), System.nanoTime(), System::currentTimeMillis, tally);
        sending.start();
        reporting.start();
    }

    /**
     * Starts to load a plan's objects, and airs it from when it takes effect. Any thread may call this.
     *
     * @throws IllegalArgumentException if the plan cannot be aired; the last one then stands
     */
    public synchronized void offer(Timetable plan) {
        Channel channel = plan.channel();
        long datagramBytes = (long) channel.getPacketBytes() + options.session().tableHeaderBytes();
        if (datagramBytes > MOST_DATAGRAM_BYTES
                || 8 * (datagramBytes + outlet.headerBytes()) > channel.getBitsPerSecond()
                || channel.getSlotSeconds() < SHORTEST_SLOT_SECONDS) {
            throw new IllegalArgumentException(
                    "the plan cannot be aired: a packet must fit a datagram, a slot and a second; lower packetSize");
        }
        sequencer.offer(library.stock(plan));
        LockSupport.unpark(sending);
    }

    /** Throws if sending has stopped for a fault. */
    public void check() {
        if (failure != null) {
            throw new IllegalStateException("the transmitter failed", failure);
        }
    }

    TransmitOptions options() {
        return options;
    }

    private void send() {
        try {
            Sender sender = new Sender(options.session(), sequencer, outlet, System::nanoTime, tally);
            while (!closed) {
                LockSupport.parkNanos(sender.work());
            }
        } catch (RuntimeException | Error fault) {
            failure = fault;
        }
    }

    private void keepReporting() {
        boolean last = false;
        while (!last) {
            if (!closed) {
                LockSupport.parkNanos(REPORT_EVERY.toNanos());
            }
            last = !sending.isAlive();
            library.keepOnly(sequencer.programmes());
            report();
        }
    }

    private void report() {
        Programme onAir = sequencer.onAir();
        List<ObjectFinding> found = findings.due();
        AiringReport report = new AiringReport();
        report.setArea(options.area());
        report.setTransmitter(options.name());
        report.setTime(Instant.now());
        report.setPlanVersion(onAir == null ? 0 : onAir.plan().header().getVersion());
        report.setFindings(found);
        tally.drainTo(report);
        try {
            reports.accept(report);
            findings.delivered(found);
        } catch (RuntimeException fault) {
            lostReports.warn(
                    "Reports cannot be delivered now; the last plan stays on air: {}",
                    String.valueOf(fault.getMessage()));
        }
    }

    /** Stops sending, and makes a last report. */
    @Override
    public void close() {
        closed = true;
        try {
            for (Thread thread : List.of(sending, reporting)) {
                LockSupport.unpark(thread);
                thread.join(PATIENCE.toMillis());
            }
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
        library.close();
        outlet.close();
    }

    static Thread daemon(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        return thread;
    }
}
