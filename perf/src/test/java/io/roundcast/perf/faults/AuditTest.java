package io.roundcast.perf.faults;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest {
    private static final Map<String, Double> VIEWS = Map.of("/a", 999_997.4);

    @Test
    void roundingIsNoViolation() {
        assertThatCode(() -> Audit.requireViews(status(999_997.401), VIEWS)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(doubles = {999_996.4, 999_998.4})
    void oneViewInAMillionThatIsLostOrDoubledIsAViolation(double views) {
        assertThatThrownBy(() -> Audit.requireViews(status(views), VIEWS)).hasMessageContaining("the views are");
    }

    private static JsonNode status(double views) {
        ObjectNode status = JsonNodeFactory.instance.objectNode();
        status.putArray("topPages").addObject().put("name", "/a").put("views", views);
        return status;
    }
}
