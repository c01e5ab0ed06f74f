package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.flute.FileTable;
import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Storage;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes editions. New bytes get a new TOI, and every new table a new FDT Instance ID. */
final class Publisher {
    private static final Duration TABLE_LIFE = Duration.ofHours(2);

    private final Profile profile;
    private final Spool spool;
    private final Serials tois;
    private final Serials instances;
    private final Set<Long> toisOnAir = new HashSet<>();

    Publisher(Profile profile, @Nullable Path state, Spool spool) {
        this.profile = profile;
        this.spool = spool;
        tois = new Serials(
                profile.mostIdentifier(),
                profile == Profile.THREE_GPP ? 8 : 1000,
                state == null ? null : state.resolve("next-toi"));
        instances = new Serials(FileTable.MOST_INSTANCE, 100, state == null ? null : state.resolve("next-table"));
    }

    /** The edition that follows {@code last}, which is {@code last} itself while that is right and far from expiry. */
    synchronized Edition publish(
            String name, Content content, Coding coding, List<String> parts, @Nullable Edition last, Instant now)
            throws Unairable {
        Blocking blocking = blockingOf(content, coding);
        long toi;
        Symbols symbols;
        if (last != null
                && last.content().aired().isSameAs(content.aired())
                && last.blocking().equals(blocking)) {
            if (last.entry().parts().equals(parts)
                    && last.table().blocking().symbolBytes() == coding.packetBytes()
                    && now.plus(TABLE_LIFE.dividedBy(2)).isBefore(last.table().expires())) {
                return last;
            }
            toi = last.entry().toi();
            symbols = last.symbols();
        } else {
            if (toisOnAir.size() >= profile.mostIdentifier()) {
                throw new Unairable("no-room");
            }
            symbols = spool.symbolsOf(content.aired(), blocking);
            toi = freeToi();
            withdraw(last);
        }
        Spool.Copy file = content.file();
        FileEntry entry =
                new FileEntry(toi, name, file.bytes(), file.type(), file.md5(), blocking, parts, content.isGzip());
        Instant expires = now.plus(TABLE_LIFE);
        byte[] xml = FileTable.write(profile, entry, expires);
        Blocking table = Blocking.of(xml.length, coding.packetBytes());
        return new Edition(
                content,
                blocking,
                symbols,
                entry,
                new Edition.Table(
                        (int) instances.next(), Symbols.repeating(Storage.onHeap(xml), table), table, expires));
    }

    private static Blocking blockingOf(Content content, Coding coding) throws Unairable {
        try {
            return Blocking.of(coding.fec(), content.aired().bytes(), coding.packetBytes());
        } catch (IllegalArgumentException tooManySymbols) {
            throw new Unairable("too-large");
        }
    }

    synchronized void withdraw(@Nullable Edition edition) {
        if (edition != null) {
            toisOnAir.remove(edition.entry().toi());
            edition.symbols().close();
        }
    }

    private long freeToi() {
        long toi = tois.next();
        while (!toisOnAir.add(toi)) {
            toi = tois.next();
        }
        return toi;
    }
}
