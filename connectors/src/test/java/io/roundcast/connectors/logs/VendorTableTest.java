package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VendorTableTest {
    static List<Named<List<VendorTable.Line>>> rows() {
        List<Named<List<VendorTable.Line>>> rows = new ArrayList<>();
        for (VendorTable.Line line : VendorTable.LINES) {
            if (line.key().equals("row")) {
                rows.add(Named.of(line.value(), new ArrayList<>()));
            } else {
                rows.get(rows.size() - 1).getPayload().add(line);
            }
        }
        return rows;
    }

    @ParameterizedTest
    @MethodSource("rows")
    void theSamplesGiveTheirRequestsAloneAndInWrappers(List<VendorTable.Line> row) {
        List<String> wrappers = List.of(
                "",
                "2025-04-01T00:00:00.5Z stdout F ",
                "Apr  1 00:00:00 web1 server[7]: ",
                "web-1  | ",
                "2025-04-01T00:00:00.123456789Z ");

        assertThat(valuesOf(row, "sample")).isNotEmpty();
        for (String wrapper : wrappers) {
            String log = wrapper + String.join("\n" + wrapper, valuesOf(row, "sample"));
            assertThat(Lines.read(LogFormat.forNewFile(), log)).as(wrapper).isEqualTo(valuesOf(row, "gives"));
        }
    }

    @ParameterizedTest
    @MethodSource("rows")
    void theSamplesGiveTheirForwardedClientsOnRequest(List<VendorTable.Line> row) {
        LogFormat format = new LogOptions(null, true).formatBelow("");
        List<String> latest = List.of();

        for (VendorTable.Line line : row) {
            if (line.key().equals("sample")) {
                latest = Lines.read(format, line.value().replace("\\t", "\t"));
            } else if (line.key().equals("forwarded")) {
                assertThat(latest).singleElement().asString().contains("Z " + line.value() + " ");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("rows")
    void everyKeyAndNameIsOfUse(List<VendorTable.Line> row) {
        for (VendorTable.Line line : row) {
            if (!List.of("pattern", "sample", "gives", "forwarded").contains(line.key())) {
                assertThat(line.value().split(" ", -1))
                        .extracting(FieldName::of)
                        .extracting(FieldName::attribute)
                        .containsOnly(Attribute.valueOf(line.key()));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("rows")
    void mangledSamplesAreReadOrRefusedWithoutBeingQuoted(List<VendorTable.Line> row) {
        List<String> samples = valuesOf(row, "sample");
        List<String> wrappers = List.of("", "<6>1 - a b - - [c d=\"e\"] ", "2025-04-01T00:00:00Z stdout P ", "[a] \"");
        byte[] marks = " \"\\[]{}<>|,;-:/0F\t".getBytes(UTF_8);
        Random random = new Random(1);
        LogFormat format = new LogOptions(null, true).formatBelow("");

        for (int round = 0; round < Integer.getInteger("mangled.rounds", 300); round++) {
            String sample = samples.get(random.nextInt(samples.size()));
            byte[] line = (wrappers.get(random.nextInt(wrappers.size())) + sample).getBytes(UTF_8);
            for (int change = random.nextInt(4); change > 0; change--) {
                line[random.nextInt(line.length)] = marks[random.nextInt(marks.length)];
            }
            try {
                format.parse(line, 0, random.nextBoolean() ? line.length : random.nextInt(line.length));
            } catch (UnreadableLineException refusal) {
                assertThat(refusal.reason()).doesNotContain("203.");
            }
        }
    }

    private static List<String> valuesOf(List<VendorTable.Line> row, String key) {
        return row.stream()
                .filter(line -> line.key().equals(key))
                .map(line -> line.value().replace("\\t", "\t"))
                .toList();
    }
}
