package io.roundcast.cli.service;

import io.roundcast.cli.config.KafkaSettings;
import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.utils.Utils;

/**
 * Finds out what a client without TLS is about to talk to. Kafka's client reads a TLS alert as the length of an answer,
 * asks the heap for those 350 MB, and at best times out.
 */
final class TlsProbe {
    private static final int PATIENCE_MILLIS = 1000;
    private static final int MOST_SERVERS = 3;
    private static final int TLS_ALERT = 0x15;
    private static final int SILENCE = -1;

    private TlsProbe() {}

    /** Throws only where a server answers in TLS. Silence is for the client to report. */
    static void check(KafkaSettings kafka) {
        String protocol = kafka.properties().getOrDefault("security.protocol", "PLAINTEXT");
        if (kafka.bootstrapServers().isEmpty() || !protocol.strip().matches("(?i)(SASL_)?PLAINTEXT")) {
            return;
        }
        int first = Arrays.stream(kafka.bootstrapServers().get().split(",", -1))
                .limit(MOST_SERVERS)
                .mapToInt(server -> firstByteFrom(server.strip()))
                .filter(answer -> answer != SILENCE)
                .findFirst()
                .orElse(SILENCE);
        if (first == TLS_ALERT) {
            throw new BadInputException(
                    kafka + " expects TLS; set security.protocol to SSL or SASL_SSL under kafka.properties");
        }
    }

    private static int firstByteFrom(String server) {
        String host = Utils.getHost(server);
        Integer port = Utils.getPort(server);
        if (host == null || port == null) {
            return SILENCE;
        }
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), PATIENCE_MILLIS);
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.getOutputStream().write(versionsRequest());
            return socket.getInputStream().read();
        } catch (IOException | IllegalArgumentException unreachable) {
            return SILENCE;
        }
    }

    /** The one request that needs no login: its length, key, version, number and an empty client id. */
    private static byte[] versionsRequest() {
        return ByteBuffer.allocate(14)
                .putInt(10)
                .putShort(ApiKeys.API_VERSIONS.id)
                .putShort((short) 0)
                .putInt(0)
                .putShort((short) 0)
                .array();
    }
}
