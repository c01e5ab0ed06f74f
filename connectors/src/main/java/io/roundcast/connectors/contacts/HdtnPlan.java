package io.roundcast.connectors.contacts;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.roundcast.connectors.csv.Field;
import io.roundcast.connectors.csv.Place;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.text.JsonLimits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The JSON contact plan of NASA's HDTN. Any value may be written as a string, and other members are passed over. */
final class HdtnPlan {
    private static final String SHAPE = "write {\"contacts\": [{\"source\": 1, \"dest\": 2, \"startTime\": 0, "
            + "\"endTime\": 60, \"rateBitsPerSec\": 9600}]}";

    private static final Pattern OPENING = Pattern.compile("(?:\\s++|//.*+){0,200}+\\{");

    private HdtnPlan() {}

    static boolean recognizes(TextFile file) {
        return OPENING.matcher(file.text()).lookingAt();
    }

    static void read(TextFile file, ContactPlan plan) {
        JsonMapper mapper = JsonMapper.builder(JsonLimits.factory().build())
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        try (JsonParser json = mapper.createParser(file.text())) {
            readPlan(json, file, plan);
        } catch (StreamConstraintsException past) {
            throw file.whole().refuse(JsonLimits.explain(past));
        } catch (JsonProcessingException bad) {
            JsonLocation location = bad.getLocation();
            throw file.line(location == null ? 0 : Math.max(0, location.getLineNr()))
                    .refuse("the JSON is malformed or cut off here, or a key stands twice; " + SHAPE);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static void readPlan(JsonParser json, TextFile file, ContactPlan plan) throws IOException {
        boolean found = false;
        json.nextToken();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            if (json.nextToken() == JsonToken.START_ARRAY && json.currentName().equals("contacts")) {
                found = true;
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    readContact(json, file, plan);
                }
            } else {
                json.skipChildren();
            }
        }
        if (!found) {
            throw file.whole().refuse("contacts: the list is missing; " + SHAPE);
        }
        if (json.nextToken() != null) {
            throw placeOf(json, file).refuse("more follows the plan; put each plan in a file of its own");
        }
    }

    private static void readContact(JsonParser json, TextFile file, ContactPlan plan) throws IOException {
        Place place = placeOf(json, file);
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw place.refuse("contacts: expected an object for each contact; " + SHAPE);
        }
        Map<String, Field> members = new HashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            Place line = placeOf(json, file);
            json.nextToken();
            JsonNode value = json.readValueAsTree();
            members.put(name, new Field(line, name, textOf(value)));
        }
        Function<String, Field> get = name -> members.getOrDefault(name, new Field(place, name, ""));
        // Older plans give "rate", in megabits.
        boolean inMegabits = members.containsKey("rate") && !members.containsKey("rateBitsPerSec");
        Field rate = get.apply(inMegabits ? "rate" : "rateBitsPerSec");
        plan.window(get.apply("source"), get.apply("dest"), get.apply("startTime"), get.apply("endTime"), plan.start())
                .ifPresent(window -> {
                    if (rate.amount() == 0) {
                        throw rate.refuse("0 sets no limit in HDTN, but a plan needs one; give the link's real rate");
                    }
                    plan.add(
                            place,
                            window.setBitsPerSecond(rate.amount() * (inMegabits ? 1e6 : 1))
                                    .build());
                });
    }

    private static String textOf(JsonNode value) {
        if (value.isDouble() && Double.isFinite(value.doubleValue())) {
            return value.decimalValue().stripTrailingZeros().toPlainString();
        }
        return value.isNull() ? "" : value.asText().strip();
    }

    private static Place placeOf(JsonParser json, TextFile file) {
        return file.line(json.currentTokenLocation().getLineNr());
    }
}
