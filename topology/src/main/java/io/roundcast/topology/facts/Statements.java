package io.roundcast.topology.facts;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Collects the facts that one event states for one pipeline. */
public final class Statements {
    /** A fact on one entity. */
    public record Statement(String kind, String id, Fact fact) {}

    private final long timeMillis;
    private final long nowMillis;
    private final List<Statement> stated = new ArrayList<>();

    Statements(long timeMillis, long nowMillis) {
        this.timeMillis = timeMillis;
        this.nowMillis = nowMillis;
    }

    public <T extends SpecificRecord> void state(FactKind<T> kind, String id, T value) {
        state(kind.name(), id, kind.encode(value));
    }

    /** For a kind with too many facts to keep as JSON. */
    public void state(String kind, String id, byte[] body) {
        stated.add(new Statement(kind, id, new Fact(timeMillis, false, nowMillis, body)));
    }

    public void withdraw(FactKind<?> kind, String id) {
        stated.add(new Statement(kind.name(), id, Fact.withdrawal(timeMillis, nowMillis)));
    }

    List<Statement> all() {
        return stated;
    }
}
