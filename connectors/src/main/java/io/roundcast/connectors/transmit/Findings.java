package io.roundcast.connectors.transmit;

import io.roundcast.schemas.avro.ObjectFinding;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the planner is yet to be told about objects. It forgets a fault after 10 minutes, and a size after a day. */
final class Findings {
    private record Told(ObjectFinding finding, long atNanos) {}

    private static final Duration FAULT_AGAIN = Duration.ofMinutes(3);
    private static final Duration SIZE_AGAIN = Duration.ofHours(4);
    private static final int MOST_IN_A_REPORT = 2_000;
    private static final int MOST_CHARS_IN_A_REPORT = 250_000;
    private static final int MOST_WAITING = 100_000;

    private final Map<String, Told> told = new HashMap<>();
    private final Map<String, ObjectFinding> waiting = new LinkedHashMap<>();

    /** Notes a finding, and says whether it differs from the last. */
    synchronized boolean note(ObjectFinding finding, long nowNanos) {
        Told last = told.get(finding.getName());
        boolean differs = last == null || !last.finding().equals(finding);
        Duration again = finding.getFault() == null ? SIZE_AGAIN : FAULT_AGAIN;
        if ((last == null || differs || nowNanos - last.atNanos() >= again.toNanos())
                && waiting.size() < MOST_WAITING) {
            told.put(finding.getName(), new Told(finding, nowNanos));
            waiting.put(finding.getName(), finding);
        }
        return differs;
    }

    synchronized void forget(String name) {
        told.remove(name);
    }

    /** The oldest that wait, as many as one report holds. They wait on until they are {@link #delivered}. */
    synchronized List<ObjectFinding> due() {
        List<ObjectFinding> due = new ArrayList<>();
        int chars = 0;
        for (ObjectFinding finding : waiting.values()) {
            if (due.size() == MOST_IN_A_REPORT || chars > MOST_CHARS_IN_A_REPORT) {
                break;
            }
            due.add(finding);
            chars += finding.getName().length()
                    + finding.getEmbedded().stream().mapToInt(String::length).sum();
        }
        return due;
    }

    synchronized void delivered(List<ObjectFinding> findings) {
        findings.forEach(finding -> waiting.remove(finding.getName(), finding));
    }
}
