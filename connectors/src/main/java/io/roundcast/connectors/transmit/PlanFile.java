package io.roundcast.connectors.transmit;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.connectors.text.InputFile;
import io.roundcast.connectors.text.JsonLimits;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.PeriodicSchedule;
import io.roundcast.schemas.json.AvroJson;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.slf4j.LoggerFactory;

/** A plan in a file, as {@code tail} prints it. */
public record PlanFile(Timetable plan, boolean periodic) {
    private static final int MOST_MEBIBYTES = 512;

    /** The last plan in the file: of this area, or else of any. */
    public static PlanFile read(Path file, Optional<String> area) {
        InputFile input = new InputFile(file.toString());
        try (Reader text = input.whole(MOST_MEBIBYTES, LoggerFactory.getLogger(PlanFile.class)::warn)) {
            return planOf(lastPlan(input, text, area), input);
        } catch (StreamConstraintsException past) {
            throw input.refuse(JsonLimits.explain(past));
        } catch (JsonProcessingException malformed) {
            JsonLocation place = malformed.getLocation();
            throw refusal(input, "it is not JSON" + (place == null ? "" : " at line " + place.getLineNr()));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static JsonNode lastPlan(InputFile input, Reader text, Optional<String> area) throws IOException {
        try (MappingIterator<JsonNode> plans = new ObjectMapper(
                        JsonLimits.factory().build())
                .readerFor(JsonNode.class)
                .readValues(text)) {
            JsonNode last = null;
            while (plans.hasNextValue()) {
                JsonNode plan = plans.nextValue();
                last = area.isEmpty()
                                || area.get().equals(plan.at("/header/area").asText())
                        ? plan
                        : last;
            }
            if (last == null) {
                throw refusal(
                        input,
                        "it holds no plan"
                                + area.map(name -> " for the area " + name).orElse(""));
            }
            return last;
        }
    }

    private static PlanFile planOf(JsonNode json, InputFile input) {
        boolean periodic = json.path("runs").path(0).has("periodSlots");
        Class<? extends SpecificRecord> type = periodic ? PeriodicSchedule.class : Cycle.class;
        try {
            return new PlanFile(timetableOf(AvroJson.fromJson(json, type)), periodic);
        } catch (BadInputException bad) {
            throw refusal(input, String.valueOf(bad.getMessage()));
        } catch (IllegalArgumentException unairable) {
            throw input.refuse(String.valueOf(unairable.getMessage()));
        }
    }

    static Timetable timetableOf(SpecificRecord plan) {
        return plan instanceof Cycle cycle ? Timetable.of(cycle) : Timetable.of((PeriodicSchedule) plan);
    }

    private static BadInputException refusal(InputFile input, String why) {
        return input.refuse(why + "; give it the output of 'roundcast tail cycles --once'");
    }
}
