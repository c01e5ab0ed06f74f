package io.roundcast.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real broker on loopback that takes clients only over TLS, with a SCRAM login. It makes its own certificate. */
public final class SecureBroker implements AutoCloseable {
    public static final String USER = "roundcast";
    public static final String PASSWORD = "login-secret";
    public static final String STORE_PASSWORD = "store-secret";

    private static final String HOST = "127.0.0.1";

    private final KafkaRaftServer server;
    private final String address;
    private final String inside;
    private final Path certificate;

    public SecureBroker(Path folder) throws Exception {
        this(folder, List.of(USER), Map.of());
    }

    /** With these users, who share one password, and further settings of the broker. */
    public SecureBroker(Path folder, List<String> users, Map<String, String> more) throws Exception {
        TestCluster.quietKafka();
        Path logs = Files.createDirectories(folder.resolve("logs"));
        Path keys = folder.resolve("broker.p12");
        certificate = folder.resolve("broker.pem");
        keytool(keys, "-genkeypair -keyalg EC -dname CN=broker -ext san=ip:" + HOST);
        Files.write(certificate, keytool(keys, "-exportcert -rfc"));
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(BrokerSettings.NODE_ID)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(BrokerSettings.CONTROLLER_LISTENER)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setScramArguments(users.stream()
                        .map(user -> "SCRAM-SHA-512=[name=" + user + ",password=" + PASSWORD + "]")
                        .toList())
                .setDirectories(List.of(logs.toString()))
                .setMetadataLogDirectory(logs.toString())
                .run();
        try (ServerSocket forClients = Ports.reserve(HOST, 0, "");
                ServerSocket forItself = Ports.reserve(HOST, 0, "");
                ServerSocket forController = Ports.reserve(HOST, 0, "")) {
            address = HOST + ":" + forClients.getLocalPort();
            inside = HOST + ":" + forItself.getLocalPort();
            Map<String, String> settings =
                    new HashMap<>(BrokerSettings.of(logs, inside, inside, HOST + ":" + forController.getLocalPort()));
            settings.merge("listeners", ",SASL_SSL://" + address, String::concat);
            settings.merge("advertised.listeners", ",SASL_SSL://" + address, String::concat);
            settings.putAll(Map.of(
                    "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                    "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                    "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                            "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                    "ssl.keystore.type", "PKCS12",
                    "ssl.keystore.location", keys.toString(),
                    "ssl.keystore.password", STORE_PASSWORD));
            settings.putAll(more);
            server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
        }
        server.startup();
    }

    public String bootstrapServers() {
        return address;
    }

    /** The broker's own listener, which has no login. Its clients are {@code User:ANONYMOUS}. */
    public String insideServers() {
        return inside;
    }

    /** The properties of a client that trusts the broker and logs in with this password. */
    public Map<String, String> clientProperties(String password) {
        return clientProperties(USER, password);
    }

    public Map<String, String> clientProperties(String user, String password) {
        return Map.of(
                "security.protocol", "SASL_SSL",
                "sasl.mechanism", "SCRAM-SHA-512",
                "sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"" + user
                                + "\" password=\"" + password + "\";",
                "ssl.truststore.type", "PEM",
                "ssl.truststore.location", certificate.toString());
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static byte[] keytool(Path keys, String words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-J-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(words.split(" ", -1)));
        command.addAll(List.of("-alias", "broker", "-keystore", keys.toString(), "-storepass", STORE_PASSWORD));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        byte[] out = process.getInputStream().readAllBytes();
        assertThat(process.waitFor()).as("keytool %s", words).isZero();
        return out;
    }
}
