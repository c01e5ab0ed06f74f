package io.roundcast.cli.solve;

import io.roundcast.connectors.contacts.ContactPlan;
import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.schedulers.helpers.Simulation;
import io.roundcast.schedulers.helpers.Simulation.Meeting;
import io.roundcast.schemas.avro.ContactWindow;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The {@code simulation} part of a helpers problem. */
final class HelperSimulationJson {
    private HelperSimulationJson() {}

    static Simulation read(JsonField json) {
        json.object("meetingsPerDevice", "meetings", "contactPlan", "temperature", "priorities");
        List<String> sources = List.of("meetingsPerDevice", "meetings", "contactPlan");
        if (sources.stream().filter(name -> json.optional(name).isPresent()).count() > 1) {
            throw json.refusal("give only one of " + String.join(", ", sources));
        }
        int meetingsPerDevice = json.optional("meetingsPerDevice")
                .map(HelperJson::count)
                .orElse(Simulation.STANDARD.meetingsPerDevice());
        List<Meeting> trace = json.optional("meetings")
                .map(meetings -> someOf(meetings.list(HelperSimulationJson::meeting), meetings))
                .or(() -> json.optional("contactPlan").map(file -> someOf(contacts(file.text()), file)))
                .orElse(List.of());
        double temperature =
                json.optional("temperature").map(JsonField::number).orElse(Simulation.STANDARD.temperature());
        Map<String, Double> priorities = json.optional("priorities")
                .map(field -> field.map(JsonField::number))
                .orElse(Map.of());
        return json.build(() -> new Simulation(meetingsPerDevice, trace, temperature, priorities));
    }

    private static Meeting meeting(JsonField json) {
        List<String> ids = json.list(JsonField::text);
        if (ids.size() != 2) {
            throw json.refusal("must name two devices, not " + ids.size());
        }
        return new Meeting(ids.get(0), ids.get(1));
    }

    private static List<Meeting> someOf(List<Meeting> trace, JsonField source) {
        if (trace.isEmpty()) {
            throw source.refusal("holds no meeting; leave it out to let devices mix at random");
        }
        return trace;
    }

    /** Plans list each direction of a contact by itself, and the two are one meeting. */
    private static List<Meeting> contacts(String file) {
        ContactPlan plan = new ContactPlan(Instant.EPOCH, false);
        plan.read(TextFile.read(file, System.err::println));
        Set<Set<Object>> seen = new HashSet<>();
        return plan.windows().stream()
                .map(Placed::value)
                .sorted(Comparator.comparing(ContactWindow::getFrom))
                .filter(window -> seen.add(Set.of(window.getStation(), window.getClient(), window.getFrom())))
                .map(window -> new Meeting(window.getStation(), window.getClient()))
                .toList();
    }
}
