package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PowerCutIT {
    private static final int VIEWS_EACH_TIME = 300;

    private final SampleLog sample = new SampleLog();
    private int http;
    private int views;

    @TempDir
    Path folder;

    @Test
    void everyViewCountsOnceAfterTheTailsOfPartitionsAreTorn() throws Exception {
        http = Product.freePort();
        Files.writeString(folder.resolve("service.yaml"), """
                data: data
                logs: [access.log]
                http: {port: %d}
                kafka: {port: %d, partitions: 1}
                registry: {port: %d}
                defaults: {replan: 1s, halfLife: 36500d}
                """.formatted(http, Product.freePort(), Product.freePort()));
        assertThat(countMoreViewsAndKill()).doesNotContain("power cut");

        cut("roundcast-popularity-changelog-0", 78);
        assertThat(countMoreViewsAndKill()).contains("power cut", "popularity-changelog-0", "Nothing is lost");

        cut("roundcast.requests-0", 300);
        cut("__consumer_offsets-0", 900);
        cut("__transaction_state-0", 50);
        assertThat(countMoreViewsAndKill())
                .contains("power cut", "undone", "sent to roundcast.requests")
                .doesNotContain("too old", "\tat ");
    }

    /** Returns what the service logged. */
    private String countMoreViewsAndKill() throws Exception {
        String lines = sample.views(VIEWS_EACH_TIME, "/").replaceAll("/\\d+\\.html", "/page.html");
        Files.writeString(folder.resolve("access.log"), lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        views += VIEWS_EACH_TIME;
        try (Product service = Product.start(folder, "run", "--config", "service.yaml")) {
            await().atMost(Product.PATIENCE)
                    .until(() -> area().path("reviewedRequests").asLong() >= 2L * views
                            && !Product.get(http, "/health/ready").isEmpty());
            JsonNode area = area();
            assertThat(area.path("requests").asLong()).isEqualTo(2L * views);
            assertThat(Math.round(area.at("/topPages/0/views").asDouble())).isEqualTo(views);
            return service.err();
        }
    }

    private JsonNode area() throws IOException, InterruptedException {
        return Product.getJson(http, "/api/areas/default");
    }

    private void cut(String partition, int bytes) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("data/kafka/logs").resolve(partition));
                FileChannel segment = FileChannel.open(
                        files.filter(file -> file.toString().endsWith(".log"))
                                .max(Comparator.naturalOrder())
                                .orElseThrow(),
                        StandardOpenOption.WRITE)) {
            segment.truncate(segment.size() - bytes);
        }
    }
}
