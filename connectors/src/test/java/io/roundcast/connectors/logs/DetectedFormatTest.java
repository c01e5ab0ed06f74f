package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectedFormatTest {
    private static final String PLAIN = "14:07:31Z 192.0.2.1 GET /a?b=1 200 5120 ~ ~ ~";
    private static final String FULL = "14:07:31.250Z 192.0.2.1 GET /a?b=1 200 5120 http://r/ Reader 1 a.example";

    private static final String IIS = """
            #Software: Some Server 1.0
            #Date: 2025-03-05 14:00:00
            #Fields: date time s-ip cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) sc-status sc-bytes
            2025-03-05 14:07:31 10.0.0.1 GET /a b=1 192.0.2.1 Reader/1+(x;+y) 200 5120
            #FIELDS: TIME C-IP CS-URI CS(USER-AGENT)
            14:07:32 192.0.2.2 /c "Reader 2"
            2025-03-05 14:07:31 10.0.0.1 GET /a b=1 192.0.2.1 - 200 5120
            """;
    private static final String CLOUD_FRONT = """
            #Version: 1.0
            #Fields: date time sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status cs(User-Agent) cs-uri-query x-host-header
            2025-03-05\t14:07:31\t7\t192.0.2.1\tGET\td1.cdn.example\t/a\t000\tA%2520bot%20(+http://b)\t-\tA.example\tnew
            """;
    private static final String PROXIES = """
            h2 2025-03-05T14:07:31.250999Z app/web/1f 192.0.2.1:4711 10.0.0.1:80 0.000 0.001 0.000 200 201 34 5120 \
            "GET https://a.example:443/a?b=1 HTTP/2.0" "Reader \\"1\\"" TLS_X TLSv1.3 arn:x "Root=1" "a.example"
            2025-03-05T14:07:31.000000Z web 2001:db8::1:4711 - -1 -1 -1 - - 57 502 "- - - " "-" - -
            1741183651.250    180 192.0.2.1 TCP_MISS/200 5120 GET http://a.example/a? - HIER_DIRECT/10.0.0.1 text/html
            192.0.2.1 - - [05/Mar/2025:14:07:31 +0000] "GET http://a.example/ HTTP/1.1" 0 0 TCP_MISS_ABORTED:HIER_NONE
            """;

    @Test
    void w3cLinesGoByTheLatestFields() {
        assertThat(read(IIS))
                .containsExactly(
                        "14:07:31Z 192.0.2.1 GET /a?b=1 200 5120 ~ Reader/1 (x; y) ~",
                        "14:07:32Z 192.0.2.2 GET /c ~ ~ ~ Reader 2 ~",
                        "the line does not have as many fields as the #Fields above it");
    }

    @Test
    void theUsualRowsOfIisNeedNoHeader() {
        String row = "2025-03-05 14:07:31 10.0.0.1 GET /a b=1 443 - 192.0.2.1 Reader/1 - 404 0 2 15";

        assertThat(read(row + "\n#Fields: date time cs-uri-stem\n" + row))
                .hasSize(2)
                .containsOnly("14:07:31Z 192.0.2.1 GET /a?b=1 404 ~ ~ Reader/1 ~");
    }

    @Test
    void cloudFrontGivesTheHostThatWasAskedAndAUserAgentWithSpaces() {
        assertThat(read(CLOUD_FRONT)).containsExactly("14:07:31Z 192.0.2.1 GET /a 0 7 ~ A bot (+http://b) a.example");
    }

    @Test
    void readsLoadBalancersAndSquid() {
        assertThat(read(PROXIES))
                .containsExactly(
                        "14:07:31.250Z 192.0.2.1 GET https://a.example:443/a?b=1 200 5120 ~ Reader \\\"1\\\" ~",
                        "14:07:31Z 2001:db8::1 ~ ~ ~ 502 ~ ~ ~",
                        "14:07:31.250Z 192.0.2.1 GET http://a.example/a? 200 5120 ~ ~ ~",
                        "14:07:31Z 192.0.2.1 GET http://a.example/ 0 0 ~ ~ ~");
    }

    static Stream<String> json() {
        return """
                {'ts':1741183651.2504,'logger':'http.log.access.log0','request':{'remote_ip':'10.0.0.1',\
                'client_ip':'192.0.2.1','method':'GET','host':'a.example:443','uri':'/a?b=1','headers':{'Referer':\
                ['http://r/'],'User-Agent':['Reader 1','x']}},'size':5120,'status':200,'resp_headers':{'Date':['x']}}
                {'ts':'2025/03/05 14:07:31.250','request':{'remote_addr':'192.0.2.1:4711','method':'GET','host':\
                'a.example','uri':'/a?b=1','headers':{'Referer':['http://r/'],'User-Agent':['Reader 1']}},'size':5120,\
                'status':200}
                {'time_local':'05/Mar/2025:15:07:31 +0100','msec':'1741183651.250','remote_addr':'192.0.2.1',\
                'request':'GET /a?b=1 HTTP/1.1','status':'200','bytes_sent':'5400','body_bytes_sent':'5120',\
                'http_referer':'http://r/','http_user_agent':'Reader 1','host':'a.example','http_x_forwarded_for':''}
                {'time_iso8601':'2025-03-05T15:07:31.25+01:00','Remote_Addr':'192.0.2.1','request_method':'GET',\
                'request_uri':'','uri':'/a','args':'b=1','status':200,'size':5120,'referrer':'http://r/',\
                'agent':'Reader 1','vhost':'a.example'}
                {'@timestamp':'2025-03-05T14:07:31.250Z','source':{'ip':'192.0.2.1'},'host':{'name':'web1'},\
                'http':{'request':{'method':'GET','referrer':'http://r/'},'response.status_code':200,'response':\
                {'body':{'bytes':5120}}},'url.original':'/a?b=1','url.domain':'a.example','user_agent':\
                {'original':'Reader 1'}}
                {'ClientHost':'192.0.2.1','DownstreamContentSize':5120,'DownstreamStatus':200,'OriginStatus':500,\
                'RequestHost':'a.example','RequestMethod':'GET','RequestPath':'/a?b=1','request_Referer':'http://r/',\
                'request_User-Agent':'Reader 1','StartUTC':'2025-03-05T14:07:31.250123456Z','time':'2025-03-05T14:07:33Z'}
                """.replace('\'', '"').lines();
    }

    @ParameterizedTest
    @MethodSource("json")
    void readsTheJsonOfCaddyNginxEcsAndTraefik(String line) {
        assertThat(read(line)).containsExactly(FULL);
    }

    @Test
    void aTargetMayHoldTheRequestLineAndHostMayBeTheServersAddress() {
        assertThat(read("""
                {"ts":1741183651,"ip":"192.0.2.1","uri":"PUT /a HTTP/1.1","host":"10.0.0.1","http_host":"a.example"}
                """)).containsExactly("14:07:31Z 192.0.2.1 PUT /a ~ ~ ~ ~ a.example");
    }

    @Test
    void caddysOtherMessagesAreNoRequests() {
        assertThat(read("""
                {"ts":1741183651,"logger":"tls","msg":"renewed"}
                {"ts":1741183651,"logger":"http.log.error","request":{"method":"GET","uri":"/"},"status":502}
                """)).isEmpty();
    }

    @Test
    void nginxsOwnEscapesInJsonStayAsLogged() {
        assertThat(read("{\"msec\":1741183651,\"request\":\"GET /\\x22\\\\x HTTP/1.1\",\"status\":000}"))
                .containsExactly("14:07:31Z - GET /\\x22\\x 0 ~ ~ ~ ~");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,client,method,url,status,bytes\n2025-03-05T14:07:31Z,192.0.2.1,GET,/a?b=1,200,5120\n,,,,,",
                "host\tlogname\ttime\tmethod\turl\tresponse\tbytes\n192.0.2.1\t-\t1741183651\tGET\t/a?b=1\t200\t5120\t\tx",
                "\tIP Address\tPath\tQuery\tStatus Code\tSize\tTime\n\t192.0.2.1\t/a\tb=1\t200\t5,120\t1741183651000",
                "DATE;TIME;IP;URL;STATUS;BYTES;NOTE\n05.03.2025;14:07:31,0;192.0.2.1;/a?b=1;200,0;5.120,0",
                "ts;ip;uri;code;size\n1741183651,000;192.0.2.1;/a?b=1;2e2;5120,00",
                "\"Note\", \"Time\", \"Request\", \"Client\", \"Status\", \"Bytes\"\n"
                        + "\"a, \"\"b\"\"\", \"[05/Mar/2025:09:07:31 -0500]\", \"GET /a?b=1 HTTP/1.1\", 192.0.2.1, 200, 5120"
            })
    void readsTablesByTheirHeaders(String table) {
        assertThat(read(table)).containsExactly(PLAIN);
    }

    @Test
    void aLaterHeaderTakesOverButARowCannotPassForOne() {
        assertThat(read("time,url,agent\ntime,url,agent\nx,/url,time\n1741183651,/a,r\nurl;time\n/b;1741183651"))
                .satisfiesExactly(
                        row -> assertThat(row).startsWith("the time is none"),
                        row -> assertThat(row).contains(" /a "),
                        row -> assertThat(row).contains(" /b "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,url            | 01/02/2024 10:00,/a                  | ambiguous
            time;url;bytes      | 1741183651;/a;1.000                  | one or a thousand
            time;url;bytes      | 1741183651;/a;1,5                    | not a whole number
            time,url,status     | 1741183651,/a,b,200                  | the status is not
            time,url,status     | 1741183651,/cut                      | fewer values
            time,url            | 1741183651,"/a                       | does not end on its line
            time,url            | ,/a                                  | the time is missing
            ``                  | ip,url,status                        | no column for the time
            `#Fields: date time`| 2025-03-05 14:07:31                  | no column for the target
            ``                  | 1741183651,/a                        | no header
            ``                  | {"time":1741183651,"url":"/a"        | not one whole JSON object
            ``                  | {"time":1741183651,"url":"/a"}{}     | one object a line
            ``                  | {"time":1741183651,"msg":"up"}       | no key for the target
            ``                  | {"records": [{"time":1741183651}]}   | .records[]
            ``                  | [{"time":1741183651,"url":"/a"}]     | JSON array
            ``                  | 1741183651.250 1 192.0.2.1 TCP_HIT/2 | not Squid's
            """)
    void saysWhyALineIsUnreadable(String header, String line, String reason) {
        assertThat(read(header + "\n" + line)).singleElement().asString().contains(reason);
    }

    @Test
    void refusesWhatIsPastTheLimits() {
        assertThat(read("{\"a\":" + "[".repeat(30_000))).containsExactly("the JSON is nested more than 32 deep");
        assertThat(read("time,url\n" + "1,".repeat(1_000))).containsExactly("the line has more than 1000 fields");
        assertThat(read("x".repeat(70_000))).containsExactly("the line is longer than 64 KiB");
    }

    @Test
    void aFormatThatResumesBelowItsHeaderReadsAlike() {
        List<String> lines =
                (IIS + CLOUD_FRONT + "time,url\n1741183651,/a").lines().toList();
        LogFormat unbroken = LogFormat.forNewFile();

        for (String line : lines) {
            LogFormat resumed = LogFormat.below(unbroken.header(), null);
            assertThat(Lines.read(resumed, line)).isEqualTo(Lines.read(unbroken, line));
        }
    }

    @Test
    void mangledLinesAreReadOrRefusedWithoutBeingQuoted() {
        List<String> lines = Stream.concat(
                        (IIS + CLOUD_FRONT + PROXIES + "time,ip,url,size\n1741183651,192.0.2.1,\"/a\",1e3").lines(),
                        json())
                .toList();
        List<LogFormat> formats = List.of(
                LogFormat.forNewFile(),
                LogFormat.of("%{%F %T}t %v:%p %m %U%q \"%r\" %b"),
                LogFormat.of("$msec $a $request $status"));
        byte[] marks = " \"\\[]{},;-:/0e.%#\t\0".getBytes(UTF_8);
        Random random = new Random(1);
        int requests = 0;
        for (int round = 0; round < Integer.getInteger("mangled.rounds", 10_000); round++) {
            byte[] whole = lines.get(round % lines.size()).getBytes(UTF_8);
            byte[] line =
                    Arrays.copyOf(whole, random.nextInt(4) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            for (int change = random.nextInt(4); change > 0; change--) {
                line[random.nextInt(line.length)] =
                        random.nextBoolean() ? marks[random.nextInt(marks.length)] : (byte) random.nextInt();
            }
            for (LogFormat format : formats) {
                try {
                    requests += format.parse(line, 0, line.length) == null ? 0 : 1;
                } catch (UnreadableLineException refusal) {
                    assertThat(refusal.reason()).doesNotContain("192.");
                }
            }
        }
        assertThat(requests).isGreaterThan(2_000);
    }

    private static List<String> read(String text) {
        return Lines.read(LogFormat.forNewFile(), text);
    }
}
