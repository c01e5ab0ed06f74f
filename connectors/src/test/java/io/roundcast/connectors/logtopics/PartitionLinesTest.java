package io.roundcast.connectors.logtopics;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.connectors.follow.Entry;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.schemas.avro.Request;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PartitionLinesTest {
    private static final String LINE =
            "192.0.2.7 - - [05/Mar/2025:14:07:31 +0000] \"GET /a.html HTTP/1.1\" 200 512 \"-\" \"Fox\"";
    private static final String NGINX =
            "'time':'2025-03-05T14:07:31Z','remote_addr':'192.0.2.7','request':'GET /a.html HTTP/1.1','status':200,'body_bytes_sent':512";
    private static final String FILEBEAT =
            "'@timestamp':'2025-04-01T00:00:00.000Z','@metadata':{'beat':'filebeat'},'host':{'name':'web-1'},'agent':{'type':'filebeat'},'log':{'offset':9,'file':{'path':'/var/log/a.log'}}";
    private static final String VECTOR = "'source_type':'file','file':'/var/log/a.log'";
    private static final String READ_LATER = VECTOR + ",'host':'web-1','timestamp':'2025-04-01T00:00:00Z'";
    private static final String CRI = "2025-04-01T00:00:00.123456789Z stdout F ";

    private PartitionLines lines = reader(null, "");

    private static PartitionLines reader(@Nullable String format, String note) {
        return new PartitionLines("logs/0", new LogSource("kafka:logs", "north", format, false), note);
    }

    private static String json(String fields) {
        return "{" + fields.replace('\'', '"') + "}";
    }

    private static ObjectNode objectOf(String json) {
        try {
            return new ObjectMapper().readValue(json, ObjectNode.class);
        } catch (JsonProcessingException fault) {
            throw new IllegalArgumentException(fault);
        }
    }

    private static String wrap(String fields, String key, String line) {
        return objectOf(json(fields)).put(key, line).toString();
    }

    private List<Entry> read(String value) {
        return lines.read(41, value.getBytes(StandardCharsets.UTF_8));
    }

    private Request requestIn(String value) {
        List<Entry> entries = read(value);
        assertThat(entries).singleElement().isInstanceOf(Entry.Parsed.class);
        return ((Entry.Parsed) entries.get(0)).request();
    }

    static Stream<String> records() {
        String docker = wrap("'stream':'stdout','time':'2025-04-01T00:00:00Z'", "log", LINE + "\n");
        String parsed = "'method':'GET','path':'/a.html','size':'512'";
        return Stream.of(
                LINE,
                LINE + "\r\n\n",
                CRI + LINE,
                docker,
                json(NGINX),
                json(NGINX + ",'message':'handled'"),
                json(NGINX + ",'message':''"),
                wrap(FILEBEAT, "message", LINE),
                objectOf(wrap(FILEBEAT, "message", LINE)).toPrettyString(),
                wrap(FILEBEAT, "message", docker),
                wrap(FILEBEAT, "message", json(NGINX)),
                json(FILEBEAT + "," + NGINX),
                json(FILEBEAT + ",'json':{" + NGINX + "}"),
                json(
                        "'@timestamp':'2025-03-05T14:07:31Z','host':{'name':'web-1'},'source':{'ip':'192.0.2.7'},'url':{'original':'/a.html'},"
                                + "'http':{'request':{'method':'GET'},'response':{'status_code':200,'body':{'bytes':512}}}"),
                wrap(READ_LATER, "message", LINE),
                json(READ_LATER + "," + NGINX),
                json(READ_LATER + ",'message':{" + NGINX + "}"),
                json(
                        VECTOR
                                + ",'host':'web-1','timestamp':'2025-03-05T14:07:31Z','client':'192.0.2.7','request':'GET /a.html HTTP/1.1','status':200,'size':512"),
                json(
                        "'timestamp':'2025-03-05T14:07:31Z','remote_addr':'192.0.2.7','request':'GET /a.html HTTP/1.1','status':200,'body_bytes_size':512"),
                json(VECTOR
                        + ",'timestamp':'2025-03-05T14:07:31Z','host':'192.0.2.7','message':'GET /a.html HTTP/1.1','protocol':'HTTP/1.1','status':200,"
                        + parsed),
                wrap("'@timestamp':1743465600.5", "log", LINE),
                wrap("'@timestamp':1743465600.5", "log", CRI + json(NGINX)),
                json("'@timestamp':1743465600.5,'log_processed':{" + NGINX + "}"),
                json("'@timestamp':1741183651.000000,'host':'192.0.2.7','user':'-','code':'200'," + parsed),
                json("'@timestamp':1741183651.0,'remote':'192.0.2.7','host':'-','code':'200'," + parsed));
    }

    @ParameterizedTest
    @MethodSource("records")
    void everyShippersRecordGivesTheRequestAsItWasLogged(String value) {
        Request request = requestIn(value);

        assertThat(request.getTime()).isEqualTo(Instant.parse("2025-03-05T14:07:31Z"));
        assertThat(List.of(
                        request.getArea(),
                        request.getClient(),
                        request.getMethod(),
                        request.getTarget(),
                        request.getStatus(),
                        request.getBytes()))
                .isEqualTo(List.of("north", "192.0.2.7", "GET", "/a.html", 200, 512L));
        assertThat(request.getHost()).isNull();
    }

    static Stream<String> junk() {
        return Stream.of(
                "hello",
                "{\"message\": \"cut off",
                json("'message':" + "[".repeat(5000)),
                json(FILEBEAT),
                wrap(FILEBEAT, "message", LINE + "\n" + LINE),
                wrap("'@timestamp':1743465600.5,'path':'/var/log/a.log'", "log", "worker exited"),
                "x\n".repeat(PartitionLines.MAX_LINES + 1));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("junk")
    void anUnreadableRecordIsKeptWholeWithItsPlace(String value) {
        assertThat(read(value)).singleElement().isInstanceOfSatisfying(Entry.Unreadable.class, entry -> {
            assertThat(entry.line().toString()).startsWith("logs/0:41: ");
            assertThat(entry.text().array()).asString(StandardCharsets.UTF_8).isEqualTo(value);
        });
    }

    @Test
    void eachLineOfARecordCountsByItself() {
        assertThat(read(LINE + "\nhello\n" + wrap(FILEBEAT, "message", LINE)))
                .hasExactlyElementsOfTypes(Entry.Parsed.class, Entry.Unreadable.class, Entry.Parsed.class);
    }

    @Test
    void aFormatStringDescribesTheLineAndNotItsEnvelope() {
        lines = reader("$msec|$status|$request_uri", "");

        assertThat(requestIn(wrap(FILEBEAT, "message", "1741183651.000|404|/b")).getStatus())
                .isEqualTo(404);
    }

    @Test
    void eachFileIsReadByItsOwnHeaderAlsoAfterARestart() {
        assertThat(read(wrap("'file':'a'", "message", "#Fields: date time cs-uri-stem sc-status sc-bytes")))
                .isEmpty();
        assertThat(read(wrap("'file':'b'", "message", "#Fields: date time cs-uri-stem sc-bytes sc-status")))
                .isEmpty();

        lines = reader(null, lines.note());

        String row = "2025-03-05 14:07:31 /a.html 200 404";
        assertThat(requestIn(wrap("'file':'a'", "message", row)).getStatus()).isEqualTo(200);
        assertThat(requestIn(wrap("'file':'b'", "message", row)).getStatus()).isEqualTo(404);
        assertThat(read(wrap("'file':'c'", "message", row))).singleElement().isInstanceOf(Entry.Unreadable.class);
    }

    @Test
    void splitLinesCountOnceWhereverAnotherReaderTakesOver() {
        String piece = CRI.replace(" F ", " P ");
        List<String> records = List.of(
                wrap("'file':'a'", "message", piece + LINE.substring(0, 20)),
                wrap("'file':'b','stream':'stdout','logtag':'P'", "log", LINE.substring(0, 48)),
                LINE.replace("/a", "/c"),
                wrap("'file':'a'", "message", piece + LINE.substring(20, 48)),
                wrap("'file':'a'", "message", CRI + LINE.substring(48)),
                "junk",
                wrap(
                        "'file':'b','stream':'stdout','logtag':'F'",
                        "log",
                        LINE.substring(48).replace("/a", "/b")));

        for (int stops = 0; stops < (1 << records.size()); stops++) {
            List<String> outcomes = new ArrayList<>();
            lines = reader(null, "");
            int next = 0;
            for (int last = 0; last < records.size(); last++) {
                for (; next <= last; next++) {
                    lines.read(next, records.get(next).getBytes(StandardCharsets.UTF_8))
                            .forEach(entry -> outcomes.add(
                                    entry instanceof Entry.Parsed parsed
                                            ? parsed.request().getTarget()
                                            : "unreadable"));
                }
                if (((stops >> last) & 1) == 1 && last < records.size() - 1) {
                    next = (int) lines.resumeOffset();
                    lines = reader(null, lines.note());
                }
            }
            assertThat(outcomes).containsExactly("/c.html", "/a.html", "unreadable", "/b.html");
            assertThat(lines.resumeOffset()).isEqualTo(records.size());
            assertThat(lines.note()).isEmpty();
        }
    }

    @Test
    void aPieceWhoseLineNeverEndsDoesNotHoldTheOffsetForEver() {
        assertThat(read(CRI.replace(" F ", " P ") + "192.0")).isEmpty();
        long later = 42 + PartitionLines.MAX_RECORDS_BETWEEN_PIECES;

        assertThat(lines.read(later, LINE.getBytes(StandardCharsets.UTF_8)))
                .hasExactlyElementsOfTypes(Entry.Unreadable.class, Entry.Parsed.class);
        assertThat(lines.resumeOffset()).isEqualTo(later + 1);
    }

    @Test
    void ofEverNewFilesTheLatestAreRemembered() {
        int files = 2 * FileFormats.MAX_FILES;
        for (int file = 0; file <= files; file++) {
            read(wrap("'file':'" + file + "'", "message", "time,url,\"note " + file + "\""));
        }
        String row = "2025-03-05T14:07:31Z,/a.html,x";
        assertThat(read(wrap("'file':'0'", "message", row))).singleElement().isInstanceOf(Entry.Unreadable.class);
        assertThat(lines.note().length()).isBetween(3900, FileFormats.MAX_NOTE_CHARS);

        lines = reader(null, lines.note());

        assertThat(requestIn(wrap("'file':'" + files + "'", "message", row)).getTarget())
                .isEqualTo("/a.html");
    }
}
