package io.roundcast.connectors.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DescribedFormatTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "%>s %h %t \"%r\" %b \"%{User-agent}i\"",
                "%>s %h %t \\\"%r\\\" %b \\\"%{User-agent}i\\\"",
                "\"%>s %h %t \\\"%r\\\" %b \\\"%!200,304{User-agent}i\\\"\" mine",
                "  LogFormat \"%>s %h %t \\\n\\\"%r\\\" %O \\\"%{User-Agent}i\\\"\" mine\n",
                "CustomLog \"logs/a b.log\" \"%s %a %t \\\"%r\\\" %B \\\"%{User-Agent}i\\\"\" env=!quiet",
                "$status $remote_addr [$time_local] \"$request\" $body_bytes_sent \"${http_user_agent}\"",
                "'$status $remote_addr [$time_local] ' '\"$request\" $bytes_sent \"$http_user_agent\"'",
                "log_format  main escape=default '$status $remote_addr [$time_local] ' # who's there\n"
                        + "    '\"$request\" $body_bytes_sent \"$http_user_agent\"';"
            })
    void takesTheStringAloneOrInItsDirective(String format) {
        String line = "200 192.0.2.1 [05/Mar/2025:15:07:31 +0100] \"GET /\\\" 1 HTTP/1.1\" 7 \"Reader 1\" more";

        assertThat(Lines.read(LogFormat.of(format), line))
                .containsExactly("14:07:31Z 192.0.2.1 GET /\\\" 1 200 7 ~ Reader 1 ~");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            %v:%p %{X-Forwarded-For}i %{%Y-%m-%d %H:%M:%S}t %m %U%q %D%% \
                # a.example:80 192.0.2.1, 10.0.0.1 2025-03-05 14:07:31 GET /a?b=1 5%
            [%{%d/%b/%Y %T}t.%{msec_frac}t %{%z}t] %V %u %h %r \
                # [05/Mar/2025 15:07:31.000 +0100] a.example - 192.0.2.1 GET /a?b=1 HTTP/1.1
            %{%Y%m%d%H%M%S}t|%{Host}i|%a|%U|%q   # 20250305140731|a.example|192.0.2.1|/a|?b=1
            %{sec}t%{usec_frac}t %v%U%q %h       # 1741183651000999 a.example/a?b=1 192.0.2.1
            "%h" "%{end:msec}t" "%r" "%v"        # "192.0.2.1" "1741183651000" "GET /a?b=1 HTTP/1.1" "a.example"
            $time_local $request $upstream_addr $remote_addr:$remote_port $host $x \
                # 05/Mar/2025:14:07:31 +0000 GET /a?b=1 HTTP/1.1 u:1, u:2 : u:3 192.0.2.1:9 a.example
            t=$time_iso8601 u=$scheme://$host$uri$is_args$args c=$remote_addr \
                # t=2025-03-05T14:07:31+00:00 u=https://a.example/a?b=1 c=192.0.2.1
            log_format j escape=json '{"t":$msec,"u":"$request_uri",' '"c":"$remote_addr","h":"$host"}'; \
                # {"t":1741183651.000,"u":"\\/a?b\\u003d1","c":"192.0.2.1","h":"a.example"}
            """)
    void findsWhereEachFieldEnds(String format, String line) {
        assertThat(Lines.read(LogFormat.of(format), line))
                .containsExactly("14:07:31Z 192.0.2.1 GET /a?b=1 ~ ~ ~ ~ a.example");
    }

    @Test
    void tabsMayStandAroundEmptyValues() {
        assertThat(Lines.read(LogFormat.of("$remote_user\\t$msec\\t$uri\\t$http_referer"), "\t1741183651.000\t/a b\t"))
                .containsExactly("14:07:31Z - GET /a b ~ ~ ~ ~ ~");
    }

    @Test
    void aLineThatDoesNotFitNamesTheField() {
        assertThat(Lines.read(LogFormat.of("%h %t \"%r\" %>s"), "192.0.2.1 [05/Mar/2025:14:07:31 +0000] \"GET /cut"))
                .containsExactly("the line does not fit the format string at %r");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            ``                          # single quotes
            main                        # no Apache directive
            %h %r                       # it needs %t
            %{%H:%M}t %r                # no date and time
            $time_local $status         # it needs $request
            %t %r %j                    # '%j' at character 7
            %t %r %{Referer             # check its letter and braces
            %t %r %s%b                  # between %s and %b
            %{%c}t %r                   # %c in the time's pattern
            $msec $request ${oops       # no variable's name
            LogFormat "%t %r            # not closed
            LogFormat "%t "%r" %b" mine # ends at a quote
            """)
    void saysWhyAStringIsNoFormat(String format, String why) {
        assertThatThrownBy(() -> LogFormat.of(format))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(why);
    }

    @Test
    void anyStringIsAFormatOrGetsARefusal() {
        List<String> parts = List.of(
                "%t",
                "%r ",
                "%U",
                "%q",
                "%{%F %T}t",
                "%{%e%Y%j%p}t",
                "%{sec}t",
                "%{",
                "}t",
                "%",
                "$",
                "$msec ",
                "$uri",
                "\"",
                "'",
                "\\",
                " ",
                "\n",
                "LogFormat ",
                "log_format ",
                "CustomLog ",
                "#",
                ";");
        Random random = new Random(1);
        int formats = 0;
        for (int round = 0; round < Integer.getInteger("mangled.rounds", 3_000); round++) {
            String format = random.ints(random.nextInt(7), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(Collectors.joining());
            try {
                assertThat(Lines.read(LogFormat.of(format), "1741183651 /a \"[x]"))
                        .hasSize(1);
                formats++;
            } catch (BadInputException refusal) {
                assertThat(refusal).message().containsAnyOf("format", ";");
            }
        }
        assertThat(formats).isPositive();
    }
}
