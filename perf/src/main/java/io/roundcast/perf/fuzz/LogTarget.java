package io.roundcast.perf.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.connectors.lines.LineReader;
import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.connectors.logs.UnreadableLineException;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Request;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Access logs, in whatever format is detected, or in that of a format string on the input's first line. */
final class LogTarget implements Target {
    private static final String COMBINED =
            "192.0.2.1 - - [01/May/2030:12:00:00 +0200] \"GET /a?b HTTP/1.1\" 200 512 \"http://news.example/\" \"Reader\"\n";

    private static final List<String> DETECTED = List.of(
            COMBINED + "news.example:443 " + COMBINED,
            """
            #Date: 2030-05-01 12:00:00
            #Fields: date time c-ip cs-method cs-uri-stem cs-uri-query sc-status sc-bytes cs(User-Agent) cs(Referer)
            2030-05-01 12:00:00 192.0.2.1 GET /a b=1 200 512 A+reader -
            """,
            "https 2030-05-01T12:00:00.123456Z app/lb/1 192.0.2.1:9 10.0.0.1:80 0.0 0.1 0.0 200 200 34 512 "
                    + "\"GET https://news.example:443/a HTTP/1.1\" \"Reader\" - -\n",
            "1903867200.123 45 192.0.2.1 TCP_MISS/200 512 GET http://news.example/a - DIRECT/10.0.0.1 text/html\n",
            """
            {"ts":1903867200.5,"request":{"remote_ip":"::1","method":"GET","host":"a","uri":"/\\u00f8",\
            "headers":{"User-Agent":["Reader"]}},"size":512,"status":200}
            {"time_local":"01/May/2030:12:00:00 +0000","remote_addr":"::1","request":"GET / HTTP/2.0","status":"200"}
            """,
            "2030-05-01T12:00:00.1Z stdout P " + COMBINED.substring(0, 30) + "\n2030-05-01T12:00:00.1Z stdout F "
                    + COMBINED.substring(30),
            "<134>1 2030-05-01T12:00:00Z web nginx 7 - [a b=\"c\"] web-1  | " + COMBINED.replace("May", "mai"),
            "May  1 12:00:00 lb haproxy[7]: ::1:9 [01/May/2030:12:00:00.123] f b/s 0/0/1/1/2 200 512 - - ---- 1/1/0/0/0 0/0 {a|::2} \"GET / HTTP/1.1\"\n",
            "[2030-05-01T12:00:00.123Z] \"GET / HTTP/2\" 200 - via_upstream - \"-\" 0 512 4 3 \"-\" \"Reader\" \"1\" \"a\" \"b:80\" c d e 192.0.2.1:9 - -\n",
            "{\"log\":\"192.0\",\"stream\":\"stderr\"}\n{\"MESSAGE\":[27,91,109,49],\"CONTAINER_ID\":\"a\"}\n",
            "Title\ntime;client;method;url;status;bytes\n2030-05-01 12:00:00,5;192.0.2.1;GET;\"/a\"\"\";200;512\n");

    private static final List<String> DESCRIBED = List.of(
            "LogFormat \"%h %l %u %t \\\"%r\\\" %>s %b \\\"%{Referer}i\\\" \\\"%{User-agent}i\\\"\" mine\n" + COMBINED,
            "%{%Y-%m-%d %T}t.%{msec_frac}t %{%z}t %v:%p %m %U%q %!200s\n2030-05-01 12:00:00.123 +0200 a:80 GET /a?b 404\n",
            "log_format mine escape=json '$msec|$remote_addr|' '\"$request\"|${status}';\n1903867200.1|::1|\"GET / HTTP/1.1\"|200\n");

    private final boolean described;

    LogTarget(boolean described) {
        this.described = described;
    }

    @Override
    public void read(byte[] input) throws IOException {
        LineReader lines = new LineReader(new ByteArrayInputStream(input));
        String formatString = described && lines.next() ? new String(lines.copy(), UTF_8) : null;
        LogFormat format;
        try {
            format = LogFormat.of(formatString);
        } catch (BadInputException declared) {
            return;
        }
        while (lines.next() || lines.takeUnfinished()) {
            readLine(format, lines);
        }
        LogFormat.below(format.header(), formatString);
    }

    @Override
    public List<byte[]> seeds(Path examples) {
        List<String> logs = described ? DESCRIBED : DETECTED;
        return Stream.concat(
                        logs.stream().map(log -> log.getBytes(UTF_8)),
                        Stream.of(logs.get(0).getBytes(StandardCharsets.UTF_16)))
                .toList();
    }

    private static void readLine(LogFormat format, LineReader line) throws IOException {
        Request request;
        try {
            request = format.parse(line);
        } catch (UnreadableLineException declared) {
            return;
        }
        // The follower must be able to send whatever is read.
        if (request != null) {
            request.toByteBuffer();
        }
    }
}
