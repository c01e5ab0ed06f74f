package io.roundcast.topology.pipeline;

import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Lets a processor combine records on the heap and still be exactly once: its action runs before every commit, inside
 * the transaction, and may forward records and write to stores that have no cache.
 *
 * <p>Kafka Streams has no such hook, but it flushes every caching store at that moment, so this poses as one. It is the
 * only class that uses the library's internals, and {@code BeforeCommitTest} fails if they change.
 */
public final class BeforeCommit implements StateStore, CachedStateStore<Void, Void> {
    private final String name;
    private @Nullable Runnable action;
    private boolean open;

    private BeforeCommit(String name) {
        this.name = name;
    }

    /** For the supplier of the processor with this name to declare. */
    public static StoreBuilder<?> of(String processor) {
        return new Builder(processor + "-before-commit");
    }

    /** Called from the processor's {@code init}, which must also drop whatever an aborted transaction left on the heap. */
    public static void run(ProcessorContext<?, ?> context, String processor, Runnable action) {
        InternalProcessorContext<?, ?> task = (InternalProcessorContext<?, ?>) context;
        ProcessorNode<?, ?, ?, ?> node = task.currentNode();
        context.<BeforeCommit>getStateStore(of(processor).name()).action = () -> {
            ProcessorNode<?, ?, ?, ?> lastNode = task.currentNode();
            ProcessorRecordContext lastRecord = task.recordContext();
            task.setCurrentNode(node);
            task.setRecordContext(
                    new ProcessorRecordContext(context.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
            try {
                action.run();
            } finally {
                task.setCurrentNode(lastNode);
                task.setRecordContext(lastRecord);
            }
        };
    }

    @Override
    public void flushCache() {
        if (action != null) {
            action.run();
        }
    }

    /** Kafka Streams calls this when the task becomes a standby. */
    @Override
    public void clearCache() {
        action = null;
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> {});
        open = true;
    }

    @Override
    public void close() {
        action = null;
        open = false;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    private record Builder(String name) implements StoreBuilder<BeforeCommit> {
        @Override
        public BeforeCommit build() {
            return new BeforeCommit(name);
        }

        @Override
        public Builder withCachingEnabled() {
            return this;
        }

        @Override
        public Builder withCachingDisabled() {
            return this;
        }

        @Override
        public Builder withLoggingEnabled(Map<String, String> config) {
            return this;
        }

        @Override
        public Builder withLoggingDisabled() {
            return this;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }
    }
}
