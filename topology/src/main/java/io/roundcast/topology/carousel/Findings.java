package io.roundcast.topology.carousel;

import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.ObjectFinding;
import io.roundcast.topology.pipeline.Rejection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** What transmitters have found of one area's objects: one key for each, up to a limit, each until it lapses. */
final class Findings {
    static final String STORE = "findings";

    private static final long MOST_BYTES = 1L << 40;
    private static final int MOST_NAME_CHARS = 2_300;
    private static final int MAX_EMBEDDED_CHARS = 70_000;
    private static final Pattern FAULT = Pattern.compile("[a-z-]{1,32}");

    private final String area;
    private final int most;
    private final KeyValueStore<String, Finding> store;
    private int count;

    Findings(String area, int most, KeyValueStore<String, Finding> store) {
        this.area = area;
        this.most = most;
        this.store = store;
        this.count = all().size();
    }

    static String key(String area, String object) {
        return area + " " + object;
    }

    static String areaOf(String key) {
        return key.substring(0, key.indexOf(' '));
    }

    /** The findings of a report, each under its key. */
    static List<KeyValue<String, Finding>> of(AiringReport report, long nowMillis) throws Rejection {
        List<KeyValue<String, Finding>> findings = new ArrayList<>();
        for (ObjectFinding found : report.getFindings()) {
            Finding finding = Finding.of(found, nowMillis);
            boolean sound = finding.fault().isEmpty()
                    ? Math.min(finding.bytes(), finding.compressedBytes()) >= 0
                            && Math.max(finding.bytes(), finding.compressedBytes()) <= MOST_BYTES
                    : FAULT.matcher(finding.fault()).matches();
            if (finding.embedded().stream()
                            .mapToLong(reference -> reference.length() + 1L)
                            .sum()
                    > MAX_EMBEDDED_CHARS) {
                throw new Rejection(
                        "bad-field",
                        "findings[" + findings.size() + "].embedded holds over " + MAX_EMBEDDED_CHARS + " characters");
            }
            if (!sound || found.getName().length() > MOST_NAME_CHARS) {
                throw new Rejection(
                        "bad-field",
                        "findings[" + findings.size()
                                + "] needs a plan's object name, and bytes from 0 or a one-word fault");
            }
            findings.add(KeyValue.pair(key(report.getArea(), found.getName()), finding));
        }
        return findings;
    }

    /** Keeps a finding, and says whether it is news. */
    boolean add(String key, Finding finding) {
        Finding known = store.get(key);
        if (known == null && count >= most) {
            return false;
        }
        count += known == null ? 1 : 0;
        store.put(key, finding);
        return known == null || !known.saysTheSameAs(finding);
    }

    /** The findings that still hold, by object. The others are deleted. */
    Map<String, Finding> current(long nowMillis) {
        Map<String, Finding> current = new HashMap<>();
        for (KeyValue<String, Finding> entry : all()) {
            if (entry.value.hasLapsed(nowMillis)) {
                store.put(entry.key, null);
            } else {
                current.put(entry.key.substring(area.length() + 1), entry.value);
            }
        }
        count = current.size();
        return current;
    }

    private List<KeyValue<String, Finding>> all() {
        List<KeyValue<String, Finding>> all = new ArrayList<>();
        try (KeyValueIterator<String, Finding> entries = store.prefixScan(key(area, ""), new StringSerializer())) {
            entries.forEachRemaining(all::add);
        }
        return all;
    }
}
