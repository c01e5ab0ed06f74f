package io.roundcast.connectors.transmit;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.PeriodicSchedule;
import io.roundcast.schemas.json.AvroJson;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** A plan in a file, as {@code tail} prints it. */
public record PlanFile(Timetable plan, boolean periodic) {
    /** The last plan in the file: of this area, or else of any. */
    public static PlanFile read(Path file, Optional<String> area) {
        try (InputStream bytes = Files.newInputStream(file);
                MappingIterator<JsonNode> plans =
                        new ObjectMapper().readerFor(JsonNode.class).readValues(bytes)) {
            JsonNode last = null;
            while (plans.hasNextValue()) {
                JsonNode plan = plans.nextValue();
                last = area.isEmpty()
                                || area.get().equals(plan.at("/header/area").asText())
                        ? plan
                        : last;
            }
            if (last == null) {
                throw new BadInputException("it holds no plan"
                        + area.map(name -> " for the area " + name).orElse(""));
            }
            boolean periodic = last.path("runs").path(0).has("periodSlots");
            Class<? extends SpecificRecord> type = periodic ? PeriodicSchedule.class : Cycle.class;
            return new PlanFile(timetableOf(AvroJson.fromJson(last, type)), periodic);
        } catch (JsonProcessingException malformed) {
            throw refusal(file, "it is not JSON", malformed);
        } catch (IOException unreadable) {
            throw refusal(file, "it cannot be read", unreadable);
        } catch (BadInputException | IllegalArgumentException bad) {
            throw refusal(file, String.valueOf(bad.getMessage()), bad);
        }
    }

    static Timetable timetableOf(SpecificRecord plan) {
        return plan instanceof Cycle cycle ? Timetable.of(cycle) : Timetable.of((PeriodicSchedule) plan);
    }

    private static BadInputException refusal(Path file, String why, Exception cause) {
        return new BadInputException(
                file + ": " + why + "; give it the output of 'roundcast tail cycles --once'", cause);
    }
}
