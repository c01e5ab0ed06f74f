package io.roundcast.connectors.contacts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Delivery;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContactPlanTest {
    private static final Instant START = Instant.parse("2030-05-01T12:00:00Z");

    private static ContactPlan planOf(String... texts) {
        ContactPlan plan = new ContactPlan(START, false);
        for (String text : texts) {
            plan.read(new TextFile("plan", text));
        }
        return plan;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a contact +60 +120 1 2 250000",
                "1 1 ''\ns\na range +0 +9 1 2 1\n\ta  contact 2030/05/01-12:01:00 2030/05/01-12:02:00 1 2 250000 0.9 # x",
                "@ 2030/05/01-11:00:00\n@ +3600\na contact +60 +120 1 2 5\nc contact +60 1 2 250000",
                "{\"contacts\": [{\"source\": 1, \"dest\": 2, \"startTime\": 60, \"endTime\": 120.0, \"owlt\": 1,"
                        + " \"rateBitsPerSec\": \"2000000\"}]}",
                "{\"about\": {\"contacts\": 1}, \"contacts\": [{\"source\": 1, \"dest\": 2, \"startTime\": 1903867260,"
                        + " \"endTime\": 1903867320, \"rate\": 2}]}",
                "station,client,from,to,bitsPerSecond\n1,2,2030-05-01T12:01:00Z,+120,2e6",
                "Observer,Satellite,AOS,LOS,Rate (kB/s),Remarks\n1.0,2.0,1 May 2030 12:01:00.000,+120,250,low pass",
                "station,client,from (UTC+2),to,rate\n1,2,2030-05-01 14:01,+120,2 Mb/s",
                "Source;Dest;Start time;End time;bps\n1;2;60;120;2000000"
            })
    void oneContactGivesTheSameWindowInEveryFormat(String text) {
        assertThat(planOf(text, text.contains("c contact") ? "d contact * 8 9" : text)
                        .windows())
                .extracting(Placed::value)
                .containsExactly(new ContactWindow(
                        "1>2@2030-05-01T12:01:00Z", "1", "2", START.plusSeconds(60), START.plusSeconds(120), 2e6));
    }

    @Test
    void whatIsNoWindowIsPassedOverAndCounted() {
        ContactPlan plan = planOf("""
                a contact -1 +0 1 1 0
                a contact +0 0 1 2 0 0
                a contact +0 +60 1 1 1000
                a contact +60 +60 1 2 1000
                a contact +0 +60 1 2 0
                """);
        assertThat(plan.windows()).isEmpty();
        assertThat(plan.remarks().values()).containsExactlyInAnyOrder(2, 1, 1, 1);
    }

    @Test
    void aLaterFileDeletesWindowsWhetherOrNotItKnowsThem() {
        ContactPlan plan = planOf(
                "a contact +0 +9 1 2 5\na contact +20 +29 1 2 5\na contact +0 +9 2 1 5",
                "d contact * 1 2\nd contact +60 1 3\na contact +20 +25 1 2 5");
        assertThat(plan.windows())
                .extracting(window -> window.value().getId())
                .containsExactly("2>1@2030-05-01T12:00:00Z", "1>2@2030-05-01T12:00:20Z");
        assertThat(plan.cancelled())
                .extracting(Placed::value)
                .containsExactly("1>2@2030-05-01T12:00:00Z", "1>3@2030-05-01T12:01:00Z");
    }

    @Test
    void reversedWindowsArePassedOverOnRequest() {
        ContactPlan plan = new ContactPlan(START, true);
        plan.read(new TextFile("plan", "id,station,client,from,to,bps\nbad,a,b,9,1,8\ngood,a,b,1,9,8"));
        assertThat(plan.windows()).extracting(window -> window.value().getId()).containsExactly("good");
        assertThat(plan.remarks()).containsValue(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "# x~a contact +9 +1 1 2 5|plan:2: STOP: the window ends (+1) before it starts (+9)",
                "a contact +1 +9 1 2|plan:1: RATE: the value is missing",
                "a contact +1 +9 1 2 -5|plan:1: RATE: expected",
                "a contact +1 +9 1 2 5 1.5|plan:1: CONFIDENCE: expected a probability",
                "a contact +1 soon 1 2 5|plan:1: STOP: expected a time",
                "c contact +1 1 2 5|plan:1: START: no contact from 1 to 2",
                "a contact +1 +9 1 2 5~a contact +1 +8 1 2 5|plan:2: the window 1>2@2030-05-01T12:00:01Z stands at plan:1",
                "{\"contacts\": [~{\"source\": 1, \"dest\": 2, \"startTime\": 9,~\"endTime\": 1}]}|plan:3: endTime: the window",
                "{\"contacts\": [~{\"source\": 1, \"dest\": 2, \"startTime\": 1, \"endTime\": 9}]}|plan:2: rateBitsPerSec: the value",
                "{\"contacts\": [~{\"source\": 1,|plan:2: the JSON is malformed",
                "{\"jobs\": []}|plan: contacts: the list is missing",
                "station,client,from,to,rate~a,b,1,9,5|plan:2: rate: this may be bits or bytes",
                "station,client,from,to,rate (kB)~a,b,1,9,5|plan:2: rate (kB): 'kB' cannot be turned into bits",
                "station;client;from;to;bps~a;b;1;9;9.600|plan:2: bps: expected a rate with no thousands",
                "station,client,from,to,bps~a,b,1,9,0|plan:2: bps: expected a number above 0",
                "Dear reader|plan: no contact plan found"
            })
    void aBadPlanIsRefusedByLineAndField(String lines, String message) {
        assertThatThrownBy(() -> planOf(lines.replace('~', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aMisspeltCommandAndARepeatedContactAreReported() {
        List<String> notes = new ArrayList<>();
        ContactPlan plan = new ContactPlan(START, false);
        String contact = "a contact +0 +9 1 2 5\n";
        plan.read(new TextFile("plan", contact + contact + "a contcat +20 +29 1 2 5\na range +0 +9 1 2 1", notes::add));
        assertThat(notes).singleElement().asString().startsWith("plan: line 3: passed over");
        assertThat(plan.remarks()).containsEntry("passed over, the same as an earlier one", 1);
    }

    @Test
    void deliveriesFromASpreadsheetKeepTheirClientsAndSizes() {
        List<String> notes = new ArrayList<>();
        TextFile file =
                new TextFile("wanted", "client,size (kB),dealine\n7.0,1.5,+9\n8.0,2 KiB,\n9.0,3.0,", notes::add);
        assertThat(DeliveryTable.read(file, START, Optional.empty(), Set.of("7", "9.0")))
                .extracting(row -> row.value().getClient() + " " + row.value().getBytes())
                .containsExactly("7 1500", "8 2048", "9.0 3000");
        assertThat(notes)
                .satisfiesExactly(
                        note -> assertThat(note).startsWith("wanted: lines 2 and 3: client: read as a whole number"),
                        note -> assertThat(note).isEqualTo("wanted: passed over the column dealine"));
    }

    @Test
    void doubtfulSizesAndTimesAreReadWithANote() {
        List<String> notes = new ArrayList<>();
        Delivery delivery = DeliveryTable.read(
                        new TextFile("wanted", "client;bytes;deadline\n7;64,000;47605.5", notes::add), START)
                .get(0)
                .value();
        assertThat(delivery.getBytes()).isEqualTo(64_000);
        assertThat(delivery.getDeadline()).isEqualTo(START.plusMillis(47_605_500));
        assertThat(String.join("\n", notes)).contains("read as a thousands separator", "day numbers");
    }

    @Test
    void namesWithFractionsStayAsTheyAre() {
        assertThat(deliveriesOf("client,bytes~1.0,5~1.1,5"))
                .extracting(row -> row.value().getClient())
                .containsExactly("1.0", "1.1");
    }

    private static List<Placed<Delivery>> deliveriesOf(String lines) {
        return DeliveryTable.read(new TextFile("wanted", lines.replace('~', '\n')), START);
    }

    @Test
    void aDeliveryDependsOnTheStartAloneAndEmptyCellsTakeDefaults() {
        assertThat(deliveriesOf("id,client,object,bytes,weight,not before,deadline,curve"
                        + "~,7,map,900,,,,~x,7,map,1e3,2.5,+10,2030-05-01 12:01,Cliff"))
                .extracting(Placed::value)
                .containsExactly(
                        new Delivery("map>7", "7", "map", 900L, 1.0, START, null, "constant"),
                        new Delivery(
                                "x", "7", "map", 1000L, 2.5, START.plusSeconds(10), START.plusSeconds(60), "cliff"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "client,object~7,map|wanted:1: bytes: the column is missing",
                "client,bytes,deadline (min)~7,5,9|wanted:1: deadline (min): this time scale is not known",
                "client,bytes~7,0|wanted:2: bytes: expected a whole number",
                "client;bytes~7;12.000|wanted:2: bytes: expected a whole number",
                "client,bytes~7,5~7,6|wanted:3: id: the delivery 7 also stands on line 2",
                "client,bytes,curve~7,5,wavy|wanted:2: curve: expected one of",
                "client,bytes,notBefore,deadline~7,5,+9,+9|wanted:2: deadline: 2030-05-01T12:00:09Z is not after"
            })
    void aBadDeliveryIsRefusedByLineAndField(String lines, String message) {
        assertThatThrownBy(() -> deliveriesOf(lines)).hasMessageStartingWith(message);
    }
}
