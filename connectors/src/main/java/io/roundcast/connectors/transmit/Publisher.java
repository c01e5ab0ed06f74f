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
    private final Serials tois;
    private final Serials instances;
    private final Set<Long> toisOnAir = new HashSet<>();

    Publisher(Profile profile, @Nullable Path state) {
        this.profile = profile;
        tois = new Serials(
                profile.mostIdentifier(),
                profile == Profile.THREE_GPP ? 8 : 1000,
                state == null ? null : state.resolve("next-toi"));
        instances = new Serials(FileTable.MOST_INSTANCE, 100, state == null ? null : state.resolve("next-table"));
    }

    /** The edition that follows {@code last}, which is {@code last} itself while that is right and far from expiry. */
    synchronized Edition publish(
            String name, Spool.Copy copy, int packetBytes, List<String> parts, @Nullable Edition last, Instant now)
            throws Unairable {
        if (copy.bytes() / packetBytes >= Integer.MAX_VALUE) {
            throw new Unairable("too-large");
        }
        Blocking blocking = Blocking.of(copy.bytes(), packetBytes);
        long toi;
        if (last != null && last.copy().isSameAs(copy) && last.blocking().equals(blocking)) {
            if (last.entry().parts().equals(parts)
                    && now.plus(TABLE_LIFE.dividedBy(2)).isBefore(last.table().expires())) {
                return last;
            }
            toi = last.entry().toi();
        } else {
            toi = freeToi();
            withdraw(last);
        }
        FileEntry entry = new FileEntry(toi, name, copy.bytes(), copy.type(), copy.md5(), blocking, parts);
        Instant expires = now.plus(TABLE_LIFE);
        byte[] xml = FileTable.write(profile, entry, expires);
        return new Edition(
                copy,
                blocking,
                entry,
                new Edition.Table(
                        (int) instances.next(), Storage.onHeap(xml), Blocking.of(xml.length, packetBytes), expires));
    }

    synchronized void withdraw(@Nullable Edition edition) {
        if (edition != null) {
            toisOnAir.remove(edition.entry().toi());
        }
    }

    private long freeToi() throws Unairable {
        if (toisOnAir.size() >= profile.mostIdentifier()) {
            throw new Unairable("no-room");
        }
        long toi = tois.next();
        while (!toisOnAir.add(toi)) {
            toi = tois.next();
        }
        return toi;
    }
}
