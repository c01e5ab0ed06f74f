package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.avro.Request;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommonLogFormatTest {
    private static final String TIME = "[05/Mar/2025:14:07:31 +0000]";
    private static final String START = "192.0.2.1 - - " + TIME + " ";
    private static final String FULL = "Shop.example:443 192.0.2.1 - ann " + TIME
            + " \"GET /a?b=%20 HTTP/2.0\" 200 5120 \"https://shop.example/\" \"Reader/1.0 (x; y)\" \"-\" rt=0.003";

    @Test
    void readsEveryFieldAndPassesOverThoseBehind() throws Exception {
        assertThat(parse(FULL))
                .isEqualTo(new Request(
                        Instant.parse("2025-03-05T14:07:31Z"),
                        "default",
                        "192.0.2.1",
                        "GET",
                        "/a?b=%20",
                        200,
                        5120L,
                        "https://shop.example/",
                        "Reader/1.0 (x; y)",
                        "shop.example"));
    }

    @Test
    void aDashIsAnUnknownValue() throws Exception {
        assertThat(parse(START + "\"GET / HTTP/1.1\" - - \"-\" \"-\""))
                .extracting(Request::getStatus, Request::getBytes, Request::getReferer, Request::getUserAgent)
                .containsOnlyNulls();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.0.2.1 - -                                      | 192.0.2.1         |
            192.0.2.1 ident ann                                | 192.0.2.1         |
            192.0.2.1 - Ann van der Berg de Vries              | 192.0.2.1         |
            pc.example ident Ann Berg                          | pc.example        |
            192.0.2.1 - ""                                     | 192.0.2.1         |
            192.0.2.1 - [ann]                                  | 192.0.2.1         |
            unix: - -                                          | unix:             |
            [2001:db8::1]:4711 - -                             | 2001:db8::1       |
            192.0.2.1:4711 - -                                 | 192.0.2.1         |
            a.example:443 192.0.2.1:4711 - -                   | 192.0.2.1         | a.example
            ::ffff:192.0.2.1:4711 - -                          | ::ffff:192.0.2.1  |
            2001:db8::1:4711 - -                               | 2001:db8::1:4711  |
            192.0.2.1, 192.0.2.2, 192.0.2.3 - -                | 192.0.2.1         |
            192.0.2.1,192.0.2.2 - -                            | 192.0.2.1         |
            "192.0.2.1, 192.0.2.2" 192.0.2.3 - -               | 192.0.2.1         |
            unknown, 192.0.2.2 192.0.2.3 - -                   | unknown           |
            2001:db8::1 192.0.2.3 - -                          | 2001:db8::1       |
            - 192.0.2.3 - -                                    | 192.0.2.3         |
            a.example 192.0.2.1 - -                            | 192.0.2.1         | a.example
            a.example pc - Ann Berg                            | pc                | a.example
            a.example:80 192.0.2.1 ident ann                   | 192.0.2.1         | a.example
            a.example:80 192.0.2.1, 192.0.2.2 - -              | 192.0.2.1         | a.example
            a.example:80 192.0.2.1 192.0.2.2 - -               | 192.0.2.1         | a.example
            192.0.2.9:80 192.0.2.1 - -                         | 192.0.2.1         | 192.0.2.9
            [2001:db8::9]:80 192.0.2.1 - -                     | 192.0.2.1         | [2001:db8::9]
            """)
    void findsClientAndHost(String fields, String client, String host) throws Exception {
        Request request = parse(fields + " " + TIME + " \"GET / HTTP/1.1\" 200 1");
        assertThat(request.getClient()).isEqualTo(client);
        assertThat(request.getHost()).isEqualTo(host);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /a b.html HTTP/1.0         | GET      | /a b.html
            GET /old                       | GET      | /old
            GET /old name                  | GET      | /old name
            GET /a\\"b\\x22 HTTP/1.1       | GET      | /a\\"b\\x22
            GET /a\\" 500 7 b HTTP/1.1     | GET      | /a\\" 500 7 b
            GET /a\\\\                     | GET      | /a\\\\
            GET /a\\                       | GET      | /a\\
            GET /a"b" HTTP/1.0             | GET      | /a"b"
            GET /grüße HTTP/1.1            | GET      | /grüße
            GET http://a.example/ HTTP/1.1 | GET      | http://a.example/
            OPTIONS * HTTP/1.0             | OPTIONS  | *
            M-SEARCH * HTTP/1.1            | M-SEARCH | *
            ''                             |          |
            -                              |          |
            GET                            |          |
            GET  HTTP/1.1                  |          |
            \\x16\\x03\\x01 \\x02          |          |
            EHLO mail.example              |          |
            OPTIONS / RTSP/1.0             |          |
            """)
    void keepsTheTargetAsLoggedAndCountsWhatIsNotHttp(String sent, String method, String target) throws Exception {
        assertThat(parse(START + "\"" + sent + "\" 400 12 \"-\" \"-\""))
                .extracting(Request::getMethod, Request::getTarget, Request::getStatus, Request::getBytes)
                .containsExactly(method, target, 400, 12L);
    }

    @Test
    void headersMayHoldEscapedQuotesAndBackslashes() throws Exception {
        Request request = parse(START + "\"GET / HTTP/1.1\" 200 1 \"http://a/\\\\\" \"say \\\"hi\\\" \\x22\" \"more\"");
        assertThat(request.getReferer()).isEqualTo("http://a/\\\\");
        assertThat(request.getUserAgent()).isEqualTo("say \\\"hi\\\" \\x22");
    }

    @Test
    void bytesThatAreNotUtf8AreWindows1252OrElseEscaped() throws Exception {
        byte[] line = (START + "\"GET /café-\u0080\u0081 HTTP/1.1\" 200 1").getBytes(ISO_8859_1);
        assertThat(LogFormat.forNewFile().parse(line, 0, line.length).getTarget())
                .isEqualTo("/café-€\\x81");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "05/Mar/2025:09:07:31 -0500",
                "06/Mar/2025:00:52:31 +1045",
                "5/MAR/2025:15:07:31.000 +01:00",
                "2025-03-05T15:07:31+01:00",
                "05/Mar/2025:14:07:31"
            })
    void timesAreInstantsWhateverTheOffset(String time) throws Exception {
        assertThat(parse("c - - [" + time + "] \"-\" 408 -").getTime()).isEqualTo("2025-03-05T14:07:31Z");
    }

    @ParameterizedTest
    @CsvSource({
        "Sept, 9",
        "September, 9",
        "JUNE, 6",
        "Mär, 3",
        "Mrz, 3",
        "Okt, 10",
        "Dez, 12",
        "févr., 2",
        "août, 8",
        "juil., 7",
        "ene, 1",
        "ago, 8",
        "out, 10",
        "mag, 5",
        "mei, 5",
        "maj, 5",
        "paź, 10",
        "мая, 5",
        "дек, 12",
        "Şub, 2",
        "11月, 11"
    })
    void readsMonthsInOtherSpellingsAndLanguages(String name, int month) throws Exception {
        assertThat(parse("c - - [05/" + name + "/2025:15:07:31 +0100] \"-\" 408 -")
                        .getTime())
                .isEqualTo(LocalDateTime.of(2025, month, 5, 14, 7, 31).toInstant(ZoneOffset.UTC));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "-" "Reader" "203.0.113.8"                          | 203.0.113.8
            "-" "Reader" "2001:db8::8, 10.0.0.1"                | 2001:db8::8
            "-" "Reader" rt=0.1 "10.0.0.1:80" xff=203.0.113.8   | 203.0.113.8
            "-" "Reader" "-"                                    | 192.0.2.1
            "203.0.113.8" "203.0.113.9"                         | 192.0.2.1
            "-" "Reader" 431 0.002 [web] [] 10.0.0.1:80         | 192.0.2.1
            """)
    void aForwardedAddressIsTheClientOnlyOnRequest(String further, String client) throws Exception {
        String line = START + "\"GET / HTTP/1.1\" 200 1 " + further;

        assertThat(Lines.read(new LogOptions(null, true).formatBelow(""), line).get(0))
                .startsWith("14:07:31Z " + client + " ");
        assertThat(parse(line).getClient()).isEqualTo("192.0.2.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            some words                                                             | no [time]
            c - - [31/Feb/2025:14:07:31 +0000] "GET / HTTP/1.1" 200 1              | not a valid
            c - - [05/Mar/2025:24:07:31 +0000] "GET / HTTP/1.1" 200 1              | not a valid
            c - - [05/Mar/2025:14:07]    "GET / HTTP/1.1" 200 1                    | not a valid
            c - - [05/Mar/2025:14:07:31 +0000] "GET /cut                           | closing quote
            c - - [05/Mar/2025:14:07:31 +0000] "GET / HTTP/1.1" 200                | status and size
            c - - [05/Mar/2025:14:07:31 +0000] "GET /" 200 99999999999999999999    | status and size
            c - - [05/Mar/2025:14:07:31 +0000] "GET /" 200 -5                      | status and size
            [05/Mar/2025:14:07:31 +0000] "GET / HTTP/1.1" 200 1                    | before the time
            one two three four five c - - [05/Mar/2025:14:07:31 +0000] "-" 200 1   | before the time
            c - - [05/03/2025:14:07:31 +0000] "GET / HTTP/1.1" 200 1               | not a valid
            c - - [05/jui/2025:14:07:31 +0000] "GET / HTTP/1.1" 200 1              | not a valid
            c - - [05/Mar/2025:14:07:31 +0000] "GET /d - - [05/Mar] "GET /" 200 1  | runs into the next
            """)
    void saysWhyALineIsUnreadable(String line, String reason) {
        assertThatThrownBy(() -> parse(line))
                .isInstanceOf(UnreadableLineException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {FULL, START + "\"GET / HTTP/1.1\" 200 1"})
    void linesThatOnlyACarriageReturnSeparatesAreNotTakenForOne(String line) {
        assertThatThrownBy(() -> parse(line + "\r" + line)).hasMessageContaining("CR alone");
    }

    @Test
    void aMangledLineIsReadOrRefusedWithoutALookOutsideIt() {
        Random random = new Random(1);
        byte[] marks = " \"\\[],-:/0\t".getBytes(UTF_8);
        byte[] whole = FULL.getBytes(UTF_8);
        int read = 0;
        for (int round = 0; round < 50_000; round++) {
            byte[] line = Arrays.copyOfRange(whole, random.nextInt(36), whole.length - random.nextInt(110));
            for (int change = random.nextInt(5); change > 0; change--) {
                line[random.nextInt(line.length)] =
                        random.nextBoolean() ? marks[random.nextInt(marks.length)] : (byte) random.nextInt();
            }
            try {
                LogFormat.forNewFile().parse(line, 0, line.length);
                read++;
            } catch (UnreadableLineException refusal) {
                assertThat(refusal.reason()).doesNotContain("192.");
            }
        }
        assertThat(read).isBetween(5_000, 45_000);
    }

    private static Request parse(String line) throws UnreadableLineException {
        byte[] bytes = line.getBytes(UTF_8);
        return LogFormat.forNewFile().parse(bytes, 0, bytes.length);
    }
}
