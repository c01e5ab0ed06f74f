package io.roundcast.connectors.transmit;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.connectors.flute.Fec;
import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Storage;
import io.roundcast.schemas.avro.ObjectFinding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublisherTest {
    private static final Coding PLAIN = new Coding(1400, false, Fec.NO_CODE);
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    @TempDir
    Path state;

    @Test
    void aTableIsRenewedBeforeItExpiresAndOnlyNewBytesGetANewToi() throws Unairable {
        Publisher publisher = new Publisher(Profile.RFC_6726, null, new Spool(1, 1));
        Edition first = publisher.publish("/a", copy("one"), PLAIN, List.of(), null, START);
        Edition renewed = publisher.publish("/a", copy("one"), PLAIN, List.of(), first, START.plusSeconds(3700));

        assertThat(publisher.publish("/a", copy("one"), PLAIN, List.of(), first, START.plusSeconds(60)))
                .isSameAs(first);
        assertThat(renewed.entry().toi()).isEqualTo(first.entry().toi());
        assertThat(renewed.table().instance()).isNotEqualTo(first.table().instance());
        assertThat(renewed.table().expires()).isAfter(first.table().expires());
        assertThat(publisher
                        .publish("/a", copy("two"), PLAIN, List.of(), renewed, START)
                        .entry()
                        .toi())
                .isNotEqualTo(first.entry().toi());
    }

    @Test
    void identifiersAreNotUsedAgainAfterARestart() throws Unairable {
        List<Edition> editions = new ArrayList<>();
        for (int run = 0; run < 3; run++) {
            Publisher publisher = new Publisher(Profile.THREE_GPP, state, new Spool(1, 1));
            for (int object = 0; object < 300; object++) {
                editions.add(publisher.publish("/a", copy("one"), PLAIN, List.of(), null, START));
            }
        }

        assertThat(editions).extracting(edition -> edition.entry().toi()).doesNotHaveDuplicates();
        assertThat(editions).extracting(edition -> edition.table().instance()).doesNotHaveDuplicates();
    }

    @Test
    void aToiThatWrapsPassesOverZeroAndThoseOnAir() throws Exception {
        Files.writeString(state.resolve("next-toi"), "0");
        Publisher publisher = new Publisher(Profile.THREE_GPP, state, new Spool(1, 1));
        long kept = publisher
                .publish("/kept", copy("one"), PLAIN, List.of(), null, START)
                .entry()
                .toi();
        Edition last = null;
        for (int version = 0; version < 65_535; version++) {
            last = publisher.publish("/a", copy("v" + version), PLAIN, List.of(), last, START);
        }

        assertThat(kept).isEqualTo(1);
        assertThat(last.entry().toi()).isEqualTo(2);
    }

    @Test
    void aFaultIsToldAgainAfterMinutesAndASizeAfterHours() {
        Findings findings = new Findings();
        ObjectFinding fault = new ObjectFinding("/a", null, "missing");
        ObjectFinding size = new ObjectFinding("/b", 5L, null);
        List<List<ObjectFinding>> told = new ArrayList<>();
        for (long minutes : new long[] {0, 1, 4, 300}) {
            findings.note(fault, Duration.ofMinutes(minutes).toNanos());
            findings.note(size, Duration.ofMinutes(minutes).toNanos());
            told.add(findings.due());
            findings.delivered(findings.due());
        }

        assertThat(told).containsExactly(List.of(fault, size), List.of(), List.of(fault), List.of(fault, size));
    }

    private static Content copy(String md5) {
        Spool.Copy copy = new Spool.Copy(Storage.onHeap(new byte[1]), 1, md5, "text/plain", true);
        return new Content(copy, copy, List.of());
    }
}
