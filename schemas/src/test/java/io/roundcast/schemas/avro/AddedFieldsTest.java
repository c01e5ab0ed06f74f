package io.roundcast.schemas.avro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the template {@code record.vm} generates for fields that have the property {@code since}. */
class AddedFieldsTest {
    @Test
    void eachReleaseKeepsItsConstructor() {
        assertThat(ExtendedRecord.class.getConstructors())
                .extracting(Constructor::getParameterCount)
                .containsExactlyInAnyOrder(0, 2, 5, 10);
        assertThat(ExtendedPart.class.getConstructors()).hasSize(2);
    }

    @Test
    void theFirstConstructorLeavesEveryAddedFieldAtItsDefault() {
        assertThat(new ExtendedRecord("a", null))
                .isEqualTo(new ExtendedRecord(
                        "a",
                        null,
                        1.0,
                        List.of("plain"),
                        null,
                        "bytes",
                        Map.of(),
                        Instant.ofEpochSecond(5),
                        new ExtendedPart(4),
                        ExtendedMode.ON));
    }

    @Test
    void aLaterConstructorSetsTheFieldsOfItsRelease() {
        assertThat(new ExtendedRecord("a", Instant.EPOCH, 2.0, List.of(), new ExtendedPart(7)))
                .isEqualTo(ExtendedRecord.newBuilder()
                        .setName("a")
                        .setTime(Instant.EPOCH)
                        .setWeight(2)
                        .setLabels(List.of())
                        .setPart(new ExtendedPart(7))
                        .build());
    }

    @Test
    void aRecordThatWasFilledByTheFirstReleasesSettersCanBeWritten() throws IOException {
        ExtendedRecord filled = new ExtendedRecord();
        filled.setName("a");

        assertThat(ExtendedRecord.fromByteBuffer(filled.toByteBuffer())).isEqualTo(new ExtendedRecord("a", null));
    }

    @Test
    void readingReplacesTheDefaults() throws IOException {
        ExtendedRecord written = new ExtendedRecord("a", null, 2.0, List.of("bold"), null);
        written.getSpare().setSize(9);

        assertThat(ExtendedRecord.fromByteBuffer(written.toByteBuffer())).isEqualTo(written);
    }

    @Test
    void noTwoRecordsShareADefault() {
        ExtendedRecord changed = new ExtendedRecord("a", null);
        changed.getLabels().add("bold");
        changed.getCounts().put("b", 1L);
        changed.getSpare().setSize(9);

        ExtendedRecord next = new ExtendedRecord("a", null);
        assertThat(next.getLabels()).containsExactly("plain");
        assertThat(next.getCounts()).isEmpty();
        assertThat(next.getSpare().getSize()).isEqualTo(4);
    }
}
