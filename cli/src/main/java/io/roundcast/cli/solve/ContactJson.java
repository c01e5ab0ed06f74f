package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.contacts.BusySpan;
import io.roundcast.schedulers.contacts.ContactPlan;
import io.roundcast.schedulers.contacts.ContactProblem;
import io.roundcast.schedulers.contacts.Job;
import io.roundcast.schedulers.contacts.RateChange;
import io.roundcast.schedulers.contacts.Station;
import io.roundcast.schedulers.contacts.Transfer;
import io.roundcast.schedulers.contacts.VaryingBandwidth;
import io.roundcast.schedulers.contacts.WeightCurve;
import io.roundcast.schedulers.contacts.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** The JSON forms of a contacts problem and its answer, as docs/contact-algorithms.md describes them. */
public final class ContactJson {
    private ContactJson() {}

    static ContactProblem read(JsonField json) {
        json.object("jobs", "stations", "busy", "bandwidth", "bound");
        List<Job> jobs = json.field("jobs").list(ContactJson::job);
        List<Station> stations = json.optional("stations")
                .map(list -> list.list(ContactJson::station))
                .orElseGet(() -> ContactProblem.stationsOf(jobs));
        List<BusySpan> busy = json.optional("busy")
                .map(list -> list.list(span -> busy(span, stations)))
                .orElse(List.of());
        return new ContactProblem(jobs, stations, busy);
    }

    private static Job job(JsonField json) {
        json.object("id", "weight", "curve", "windows");
        String id = json.field("id").text();
        double weight = json.field("weight").nonNegativeNumber();
        WeightCurve curve = json.optional("curve").map(ContactJson::curve).orElse(WeightCurve.CONSTANT);
        List<Window> windows = json.field("windows").list(ContactJson::window);
        return json.build(() -> new Job(id, weight, curve, windows));
    }

    private static WeightCurve curve(JsonField json) {
        json.object("shape", "from", "to");
        String label = json.field("shape").text();
        long from = json.field("from").wholeNumber();
        long to = json.field("to").wholeNumber();
        return json.build(() -> new WeightCurve(shape(label), from, to));
    }

    private static WeightCurve.Shape shape(String label) {
        List<String> labels = Arrays.stream(WeightCurve.Shape.values())
                .map(WeightCurve.Shape::label)
                .toList();
        if (!labels.contains(label)) {
            throw new InvalidProblemException("shape", "unknown shape; use one of " + String.join(", ", labels));
        }
        return WeightCurve.Shape.valueOf(label.toUpperCase(Locale.ROOT));
    }

    private static Window window(JsonField json) {
        json.object("station", "from", "to", "slots", "weight");
        String station = json.field("station").text();
        long from = json.field("from").wholeNumber();
        long to = json.field("to").wholeNumber();
        long slots = json.field("slots").wholeNumber();
        OptionalDouble weight = json.optional("weight").stream()
                .mapToDouble(JsonField::nonNegativeNumber)
                .findAny();
        return json.build(() -> new Window(station, from, to, slots, weight));
    }

    private static Station station(JsonField json) {
        json.object("id", "channels");
        String id = json.field("id").text();
        int channels = json.optional("channels").map(JsonField::positiveInt).orElse(1);
        return json.build(() -> new Station(id, channels));
    }

    private static BusySpan busy(JsonField json, List<Station> stations) {
        json.object("station", "channel", "from", "to");
        String id = json.field("station").text();
        long channel = json.optional("channel").map(JsonField::wholeNumber).orElse(0L);
        long from = json.field("from").wholeNumber();
        long to = json.field("to").wholeNumber();
        return json.build(() -> {
            Station station = stations.stream()
                    .filter(known -> known.id().equals(id))
                    .findAny()
                    .orElseThrow(() -> new InvalidProblemException(
                            "station", "unknown station '" + id + "'; add it to stations, or correct the name"));
            if (channel < 0 || channel >= station.channels()) {
                throw new InvalidProblemException(
                        "channel", "must be from 0 to " + (station.channels() - 1) + ", not " + channel);
            }
            return new BusySpan(id, (int) channel, from, to);
        });
    }

    static VaryingBandwidth bandwidth(JsonField json) {
        json.object("estimate", "rates");
        double estimate = json.field("estimate").number();
        Map<String, List<RateChange>> rates = json.field("rates").map(changes -> changes.list(ContactJson::rateChange));
        return json.build(() -> new VaryingBandwidth(estimate, rates));
    }

    private static RateChange rateChange(JsonField json) {
        json.object("from", "rate");
        long from = json.field("from").wholeNumber();
        double rate = json.field("rate").number();
        return json.build(() -> new RateChange(from, rate));
    }

    /** The plan as {@code solve contacts} prints it. */
    public static ObjectNode answer(ContactPlan plan) {
        ObjectNode json = heading(plan.algorithm(), plan.value()).put("bound", plan.bound());
        addAll(plan.transfers(), json.putArray("transfers"));
        return json;
    }

    static ObjectNode answer(String algorithm, VaryingBandwidth.Outcome outcome) {
        ObjectNode json = heading(algorithm, outcome.value());
        addAll(outcome.delivered(), json.putArray("transfers"));
        addAll(outcome.failed(), json.putArray("failed"));
        return json;
    }

    private static ObjectNode heading(String algorithm, double value) {
        return JsonNodeFactory.instance.objectNode().put("algorithm", algorithm).put("value", value);
    }

    private static void addAll(List<Transfer> transfers, ArrayNode list) {
        for (Transfer transfer : transfers) {
            list.addObject()
                    .put("job", transfer.job())
                    .put("station", transfer.station())
                    .put("channel", transfer.channel())
                    .put("start", transfer.start())
                    .put("end", transfer.end())
                    .put("window", transfer.window())
                    .put("weight", transfer.weight());
        }
    }
}
