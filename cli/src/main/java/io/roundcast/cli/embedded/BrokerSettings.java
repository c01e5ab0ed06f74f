package io.roundcast.cli.embedded;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The configuration of a lone broker that shares a small machine, and a heap, with its clients. */
final class BrokerSettings {
    static final int NODE_ID = 1;
    static final String CONTROLLER_LISTENER = "CONTROLLER";
    private static final int MEBIBYTE = 1 << 20;

    private final Map<String, String> settings = new HashMap<>();

    private BrokerSettings() {}

    /** The three addresses are each {@code host:port}. */
    static Map<String, String> of(Path logs, String listener, String advertised, String controller) {
        BrokerSettings broker = new BrokerSettings();
        broker.set("log.dirs", logs);
        broker.listen(listener, advertised, controller);
        broker.standAlone();
        broker.survivePowerCuts();
        broker.startQuickly();
        broker.spareMemory();
        broker.boundDisk();
        return broker.settings;
    }

    private void listen(String listener, String advertised, String controller) {
        set("listeners", "PLAINTEXT://" + listener + "," + CONTROLLER_LISTENER + "://" + controller);
        set("advertised.listeners", "PLAINTEXT://" + advertised + "," + CONTROLLER_LISTENER + "://" + controller);
        set("controller.listener.names", CONTROLLER_LISTENER);
        // A static quorum keeps its address out of the log, so the port may differ at each start.
        set("controller.quorum.voters", NODE_ID + "@" + controller);
    }

    private void standAlone() {
        set("process.roles", "broker,controller");
        set("node.id", NODE_ID);
        set("auto.create.topics.enable", false);
        set("offsets.topic.replication.factor", 1);
        set("transaction.state.log.replication.factor", 1);
        set("transaction.state.log.min.isr", 1);
        set("share.coordinator.state.topic.replication.factor", 1);
        set("share.coordinator.state.topic.min.isr", 1);
        // Kafka forgets a stopped group's offsets after a week, and the service would then count events again.
        set("offsets.retention.minutes", 10 * 365 * 24 * 60);
    }

    private void survivePowerCuts() {
        // With no other copy, a write is safe only once it is on the disk.
        set("log.flush.interval.messages", 1);
        // A disk may lose writes all the same. They can be undone only while the records before them are still there.
        set("log.cleaner.min.compaction.lag.ms", 30_000);
        set("log.segment.delete.delay.ms", 30_000);
    }

    private void startQuickly() {
        set("offsets.topic.num.partitions", 1);
        set("transaction.state.log.num.partitions", 1);
        set("share.coordinator.state.topic.num.partitions", 1);
        set("group.initial.rebalance.delay.ms", 0);
        set("group.streams.initial.rebalance.delay.ms", 0);
        // Under the streams protocol the broker decides how long a crashed instance keeps its tasks.
        set("group.streams.min.session.timeout.ms", 10_000);
        set("group.streams.session.timeout.ms", 10_000);
        set("group.streams.min.heartbeat.interval.ms", 1000);
        set("group.streams.heartbeat.interval.ms", 1000);
        // After a crash the controller admits the broker only once its former session has run out.
        set("broker.session.timeout.ms", 2000);
        set("broker.heartbeat.interval.ms", 500);
        // A transaction that a crash left open holds readers back until it is aborted.
        set("transaction.abort.timed.out.transaction.cleanup.interval.ms", 1000);
        // Registering some thousand beans with JMX is a good part of the start.
        set("metric.reporters", "");
        set("metrics.jmx.exclude", ".*");
    }

    private void spareMemory() {
        set("log.cleaner.dedupe.buffer.size", 8 * MEBIBYTE);
        set("log.index.size.max.bytes", MEBIBYTE);
        set("offsets.load.buffer.size", MEBIBYTE);
        set("transaction.state.log.load.buffer.size", MEBIBYTE);
        set("num.network.threads", 2);
        set("num.io.threads", 4);
        set("background.threads", 2);
        set("group.coordinator.threads", 1);
    }

    private void boundDisk() {
        // Also the most that a partition has to check after a crash.
        set("log.segment.bytes", 64 * MEBIBYTE);
        set("log.retention.check.interval.ms", 30_000);

        set("offsets.topic.segment.bytes", 4 * MEBIBYTE);
        set("transaction.state.log.segment.bytes", 4 * MEBIBYTE);
        set("metadata.log.segment.bytes", 8 * MEBIBYTE);
        set("metadata.log.max.record.bytes.between.snapshots", MEBIBYTE);
        set("metadata.max.retention.bytes", 16 * MEBIBYTE);
        // An idle controller otherwise writes and syncs a record twice a second.
        set("metadata.max.idle.interval.ms", 0);
    }

    private void set(String name, Object value) {
        settings.put(name, value.toString());
    }
}
