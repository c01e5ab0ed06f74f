package io.roundcast.cli.embedded.recovery;

import io.roundcast.cli.embedded.recovery.TransactionLog.Commit;
import io.roundcast.schemas.Topic;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/** Tells the operator what a repair found, and what may be lost. */
final class RecoveryReport {
    private RecoveryReport() {}

    static String of(LogFolder folder, Damage damage, Rollback rollback, boolean rollsBack) {
        Set<TopicPartition> torn = new HashSet<>(damage.lostRecords);
        torn.addAll(damage.lostMarkers.keySet());
        StringBuilder report = new StringBuilder("The embedded broker's latest writes to ")
                .append(names(torn))
                .append(" are incomplete, as after a power cut or a full disk.");

        Map<String, Long> inputs = new TreeMap<>();
        for (TopicPartition name : damage.lostRecords) {
            folder.log(name).ifPresent(log -> noteInput(name, log.lastMillis(), inputs));
        }
        Set<TopicPartition> inDoubt = new HashSet<>(rollsBack ? damage.lostForGood : damage.lostRecords);
        inDoubt.removeIf(RecoveryReport::isInput);
        if (rollsBack && !rollback.commits().isEmpty()) {
            int count = rollback.commits().size();
            report.append(count == 1 ? " One transaction was" : " " + count + " transactions were")
                    .append(" undone; the pipelines do that work again, and followed logs are read again from there.");
            for (Commit commit : rollback.commits()) {
                commit.partitions().forEach(name -> noteInput(name, commit.preparedMillis(), inputs));
            }
        }
        inputs.forEach((topic, millis) -> report.append(" Records that were sent to ")
                .append(topic)
                .append(millis > 0 ? " since " + Instant.ofEpochMilli(millis) : "")
                .append(" may be lost; send them again unless a follower sent them."));
        if (!inDoubt.isEmpty()) {
            report.append(" What ")
                    .append(names(inDoubt))
                    .append(" lost is too old to be undone, so some counts, facts or plans may be missing or repeated;")
                    .append(" to be exact, restore a backup or start with an empty data folder.");
        } else if (inputs.isEmpty()) {
            report.append(" Nothing is lost.");
        }
        return report.toString();
    }

    private static void noteInput(TopicPartition name, long millis, Map<String, Long> inputs) {
        if (isInput(name)) {
            inputs.merge(name.topic(), millis, Math::min);
        }
    }

    /** Whether others write there, so that Roundcast cannot make the records again. */
    private static boolean isInput(TopicPartition name) {
        return !Rollback.holdsState(name)
                && !name.equals(TransactionLog.PARTITION)
                && !name.topic().endsWith(Topic.DEAD_LETTERS.name())
                && Topic.all().stream()
                        .noneMatch(topic -> topic.kind() != Topic.Kind.EVENTS
                                && name.topic().endsWith(topic.name()));
    }

    private static String names(Set<TopicPartition> partitions) {
        return partitions.stream().map(TopicPartition::toString).sorted().collect(Collectors.joining(", "));
    }
}
