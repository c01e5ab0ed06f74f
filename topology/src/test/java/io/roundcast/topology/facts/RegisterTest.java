package io.roundcast.topology.facts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.avro.OnOffDemand;
import io.roundcast.topology.contacts.ContactPipeline;
import io.roundcast.topology.pipeline.Rejection;
import java.util.List;
import org.junit.jupiter.api.Test;

class RegisterTest {
    private static final FactKind<OnOffDemand> KIND = new FactKind<>("thing", OnOffDemand.class);

    private final Bench shelf = new Bench(new ContactPipeline(), Bench.AREA);

    private static Statements.Statement stated(String id, long time, double size) {
        Statements facts = new Statements(time, 0);
        facts.state(KIND, id, new OnOffDemand(size, 1.0));
        return facts.all().get(0);
    }

    private static Statements.Statement withdrawn(String id, long time) {
        return new Statements.Statement(KIND.name(), id, Fact.withdrawal(time, 0));
    }

    @Test
    void aFullRegisterRejectsANewEntityButStillTakesChanges() throws Rejection {
        Register<OnOffDemand> register = new Register<>(KIND, shelf, 1);
        register.take(stated("a", 1, 1));

        assertThatThrownBy(() -> register.take(stated("b", 1, 1))).hasMessageContaining("limit of 1");
        assertThat(register.take(stated("a", 2, 5))).isTrue();
        assertThat(register.take(withdrawn("a", 2))).isTrue();
        assertThat(register.take(stated("b", 1, 1))).isTrue();
    }

    @Test
    void withdrawalsAreBoundedAndOutliveARestart() throws Rejection {
        Register<OnOffDemand> register = new Register<>(KIND, shelf, 2);
        for (String id : List.of("a", "b", "c")) {
            register.take(withdrawn(id, 5));
        }

        assertThat(shelf.keys()).containsExactly("thing b", "thing c");
        assertThat(new Register<>(KIND, shelf, 2).take(stated("c", 4, 1))).isFalse();
    }
}
