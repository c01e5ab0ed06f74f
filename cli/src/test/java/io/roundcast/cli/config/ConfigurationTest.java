package io.roundcast.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.connectors.follow.LogSource;
import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    @TempDir
    Path folder;

    private Configuration read(String yaml, Map<String, Flag> flags) throws IOException {
        return Configuration.read(
                Files.writeString(folder.resolve("site.yaml"), yaml), flags, Map.of("PASSWORD", "s3cr$t"));
    }

    @Test
    void theExampleFileStatesTheDefaults() {
        assertThat(Configuration.read(Path.of("../examples/roundcast.yaml"), Map.of(), Map.of()))
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> one.pattern().equals(other.pattern()), Pattern.class)
                .ignoringCollectionOrder()
                .isEqualTo(Configuration.read(null, Map.of(), Map.of()));
    }

    @Test
    void areasInheritTheDefaultsAndFlagsOutrankBoth() throws IOException {
        Configuration configuration = read("""
                defaults: {bitrate: 1.5 Mbit/s, replan: 2s, pins: {/café: 10s}}
                areas:
                  north: {bitrate: 500kbps, replan: 3s}
                  south:
                logs: [a.log, {path: /var/b.log, area: north, format: '$${msec} $uri', forwardedFor: true}]
                """, Map.of("area.replan", new Flag("--replan", "7s")));

        assertThat(configuration.areas())
                .extracting(area -> area.carousel().bitsPerSecond())
                .containsExactly(1_500_000L, 500_000L, 1_500_000L);
        assertThat(configuration.areas())
                .allMatch(area -> area.carousel().replan().toSeconds() == 7);
        assertThat(configuration.area("south").carousel().pins()).containsOnlyKeys("/caf%C3%A9");
        assertThat(configuration.logs())
                .containsExactly(
                        new LogSource(folder.resolve("a.log").toString(), "default"),
                        new LogSource("/var/b.log", "north", "${msec} $uri", true));
    }

    @Test
    void propertiesPassThroughWithSecretsFromTheEnvironmentAndAreNotPrinted() throws IOException {
        Configuration configuration = read("""
                kafka:
                  bootstrapServers: [a:9092, b:9092]
                  properties: {ssl.key.password: "${PASSWORD}", client.id: "${ID:-one}", other: "$${KEPT}"}
                registry: {url: "https://user:${PASSWORD}@registry"}
                """, Map.of());

        assertThat(configuration.kafka().bootstrapServers()).contains("a:9092,b:9092");
        assertThat(configuration.kafka().properties())
                .isEqualTo(Map.of("ssl.key.password", "s3cr$t", "client.id", "one", "other", "${KEPT}"));
        assertThat(configuration.toString()).doesNotContain("s3cr");
    }

    @Test
    void aFileSavedAsUtf16IsRead() throws IOException {
        Path file = Files.writeString(folder.resolve("site.yaml"), "http:\r\n  port: 81\r\n", StandardCharsets.UTF_16);

        assertThat(Configuration.read(file, Map.of(), Map.of())
                        .http()
                        .endpoint()
                        .port())
                .isEqualTo(81);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "defaults: {half-life: 1h} | defaults.half-life: unknown key; write it as halfLife",
                "bitrate: 2Mbps | bitrate: unknown key; the keys here are data, http",
                "defaults: {bitrate: 2MBps} | defaults.bitrate: expected a bitrate",
                "areas: {north: {replan: 5}} | areas.north.replan: expected a time such as",
                "areas: {a b: {}} | areas.a b: an area's name",
                "defaults: {fill: 1.5} | defaults.fill: expected a number from 0.01 to 1.0",
                "defaults: {robots: '('} | defaults.robots: expected a regular expression",
                "defaults: {algorithm: best} | expected one of default, flat",
                "defaults: {pins: {alerts: 2s}} | defaults.pins.alerts: expected an object's name",
                "defaults: {pins: {/a: 2s}, exclude: /a*} | /a is both pinned and excluded",
                "defaults: {pins: {/a: 1s}, sizes: {/a: 1.4MB}} | the pinned objects need 12Mbps",
                "http: {port: 1, port: 2} | http.port: the key stands twice",
                "defaults: {contacts: {stations: {north: 0}}} | defaults.contacts.stations.north: expected a whole number",
                "defaults: {admission: {overflow: 1.5}} | defaults.admission.overflow: expected a number",
                "defaults: {admission: {resources: {cpu: lots}}} | admission.resources.cpu: expected an amount",
                "defaults: {admission: {carousel: radio}} | admission.carousel: there is no resource 'radio'",
                "defaults: {pins: {/a: 1s}, sizes: {/a: 99kB}, admission: {carousel: link}} | only this share",
                "defaults: {placement: {caches: {a: {storage: 1GB, covers: b}}}} | caches.a.covers: there is no group 'b'",
                "defaults: {placement: {caches: {a: {bandwidth: 1Mbps}}}} | caches.a.storage: a value is missing",
                "defaults: {placement: {groups: {a: {networks: 10.0.0.0/33}}}} | groups.a.networks: expected a network",
                "defaults: {placement: {planner: staging, caches: {a: {storage: 1GB}}}} | caches.a: the planner staging needs",
                "defaults: {placement: {planner: replicas}} | replicas.origin: name the cache",
                "defaults: {placement: {algorithm: grp}} | caching has no algorithm 'grp'",
                "defaults: {interests: {dimensions: 2, radius: 0}} | interests.radius: expected a number",
                "defaults: {interests: {radius: 1}} | interests.dimensions: a value is missing",
                "defaults: {helpers: {spare: 2}} | helpers.sourceEvery: a value is missing",
                "defaults: {gather: {sink: s}} | gather.classes: name each class",
                "http: 8080 | http: expected 'key: value'",
                "logs: [{path: a.log, format: $uri}] | logs[0].format: the format has no date and time",
                "logs: [{path: a.log, area: nowhere}] | logs[0].area: there is no area 'nowhere'",
                "kafka: {properties: {a: '${MISSING}'}} | kafka.properties.a: the environment variable MISSING is not set",
                "http: {port: 1 | not valid YAML"
            })
    void aBadFileIsRefusedByLineAndKey(String yaml, String message) {
        assertThatThrownBy(() -> read("# first line\n" + yaml, Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("site.yaml:2: ", message);
    }

    @Test
    void aBadFlagIsRefusedByItsName() {
        assertThatThrownBy(() -> read("", Map.of("http.port", new Flag("--http-port", "99999"))))
                .hasMessage("--http-port: expected a whole number from 0 to 65535, found '99999'");
    }
}
