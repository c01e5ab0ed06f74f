package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Session;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Link;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Sends the packets that are due as the pacer admits them, and repeats file tables in the room that they leave. */
final class Sender {
    private record OwedTable(Piece piece, long sinceNanos) {}

    private static final long SHORTEST_NAP_NANOS = 250_000;
    private static final long LONGEST_NAP_NANOS = 20_000_000;
    private static final int MOST_PACKETS_AT_ONCE = 1024;
    private static final int TABLES_TRIED = 32;
    private static final int MOST_OWED_TABLES = 4;
    private static final long LONGEST_OWED_NANOS = 1_000_000_000;

    private final Session session;
    private final Sequencer sequencer;
    private final Outlet outlet;
    private final LongSupplier nanos;
    private final Tally tally;
    private final Pacer pacer;
    private final ByteBuffer packet = ByteBuffer.allocateDirect(1 << 16);
    private final Deque<OwedTable> owed = new ArrayDeque<>();
    private @Nullable Channel channel;
    private @Nullable Cells cells;
    private @Nullable Piece waiting;
    private int fullPacketBytes;
    private int repeated;

    Sender(Session session, Sequencer sequencer, Outlet outlet, LongSupplier nanos, Tally tally) {
        this.session = session;
        this.sequencer = sequencer;
        this.outlet = outlet;
        this.nanos = nanos;
        this.tally = tally;
        pacer = new Pacer(nanos.getAsLong());
    }

    /** Sends what may go now, and returns the nanoseconds until it should be called again. */
    long work() {
        for (int packets = 0; packets < MOST_PACKETS_AT_ONCE; packets++) {
            long now = nanos.getAsLong();
            if (!step(now)) {
                return Math.max(SHORTEST_NAP_NANOS, Math.min(LONGEST_NAP_NANOS, nanosUntilWork(now)));
            }
        }
        return 0;
    }

    private long nanosUntilWork(long nowNanos) {
        if (cells != null && cells.nanosUntilNext(nowNanos) > 0) {
            return cells.nanosUntilNext(nowNanos);
        }
        long untilSlot = waiting == null && cells == null ? sequencer.nanosUntilSlot(nowNanos) : Long.MAX_VALUE;
        return Math.min(untilSlot, pacer.nanosUntilMore());
    }

    private boolean step(long nowNanos) {
        pacer.advanceTo(nowNanos);
        if (waiting == null) {
            waiting = sequencer.poll(nowNanos);
        }
        Programme programme = sequencer.onAir();
        if (programme == null) {
            return false;
        }
        follow(programme.plan().channel(), nowNanos);
        if (waiting != null && bytesOf(waiting) > fullPacketBytes) {
            // It was cut for a plan with larger packets, and might never be admitted.
            waiting = null;
            return true;
        }
        return cells == null ? stream(programme) : fill(cells, programme, nowNanos);
    }

    private void follow(Channel next, long nowNanos) {
        if (!Objects.equals(next, channel)) {
            channel = next;
            long bytesPerSecond = next.getBitsPerSecond() / 8;
            fullPacketBytes = outlet.headerBytes() + session.tableHeaderBytes() + next.getPacketBytes();
            Link link = next.getLink();
            // A link's slots count bytes, and have left room for the limit of each second. So they need no cells, and
            // filler
            // takes only what they leave unused.
            pacer.limit(
                    bytesPerSecond,
                    fullPacketBytes,
                    link == null ? (double) bytesPerSecond : link.getSlotBytes() / next.getSlotSeconds());
            cells = link == null && Cells.suit(bytesPerSecond, fullPacketBytes)
                    ? new Cells(bytesPerSecond, fullPacketBytes, nowNanos)
                    : null;
            owed.clear();
        }
    }

    /** On a fast channel packets go in order, each as soon as it may. */
    private boolean stream(Programme programme) {
        Piece piece = waiting == null && pacer.wantsFiller() ? repeat(programme, fullPacketBytes) : waiting;
        if (piece == null || !pacer.admits(bytesOf(piece))) {
            return false;
        }
        waiting = null;
        send(piece, 0);
        return true;
    }

    /** On a slow one a table waits a little for room that content cannot use, since a cell of its own costs a slot. */
    private boolean fill(Cells slow, Programme programme, long nowNanos) {
        if (waiting != null && waiting.isTable() && owed.size() < MOST_OWED_TABLES) {
            owed.add(new OwedTable(waiting, nowNanos));
            waiting = null;
            return true;
        }
        long room = Math.min(slow.leftBytes(), pacer.roomBytes());
        Piece piece = takeDue(room, nowNanos);
        piece = piece == null ? repeat(programme, room) : piece;
        if (piece == null) {
            slow.close();
            return slow.open(nowNanos, pacer.roomBytes());
        }
        long rest = room - bytesOf(piece);
        slow.sent(send(piece, rest < bytesOf(new Piece(piece.edition(), true, 0)) ? (int) rest : 0));
        return true;
    }

    private @Nullable Piece takeDue(long roomBytes, long nowNanos) {
        OwedTable table = owed.peek();
        boolean tableFits = table != null && bytesOf(table.piece()) <= roomBytes;
        boolean tableFirst = table != null && nowNanos - table.sinceNanos() > LONGEST_OWED_NANOS;
        Piece content = waiting;
        if (content != null && !content.isTable() && bytesOf(content) <= roomBytes && !(tableFits && tableFirst)) {
            waiting = null;
            return content;
        }
        return tableFits ? owed.remove().piece() : null;
    }

    /** The next table in turn that fits. */
    private @Nullable Piece repeat(Programme programme, long roomBytes) {
        List<Holding> holdings = programme.holdings();
        for (int tried = 0; roomBytes > 0 && tried < Math.min(TABLES_TRIED, holdings.size()); tried++) {
            repeated = (repeated + 1) % holdings.size();
            Edition edition = holdings.get(repeated).edition();
            Piece table = edition == null ? null : new Piece(edition, true, 0);
            if (table != null && bytesOf(table) <= roomBytes) {
                return table;
            }
        }
        return null;
    }

    private int bytesOf(Piece piece) {
        return outlet.headerBytes() + piece.bytes(session);
    }

    private int send(Piece piece, int paddingBytes) {
        try {
            int bytes = piece.write(session, paddingBytes, packet).remaining() + outlet.headerBytes();
            boolean left = outlet.send(packet);
            pacer.sent(bytes, nanos.getAsLong());
            if (left) {
                tally.sent(bytes, !piece.isTable());
            }
            return bytes;
        } catch (IOException justWithdrawn) {
            return 0;
        }
    }
}
