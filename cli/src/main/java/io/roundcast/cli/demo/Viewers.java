package io.roundcast.cli.demo;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Request;
import java.time.Instant;
import java.util.List;

/** A trickle of generated requests for a few clips. They come in a fixed round, since so few random ones would be all noise. */
final class Viewers {
    private static final int[] ROUND = {1, 2, 1, 3, 1, 2, 4, 1, 5, 2, 1, 3, 6};
    private static final long CLIP_BYTES = 400_000;

    private final String area;
    private final List<String> clients;
    private long sent;

    Viewers(String area, List<String> clients) {
        this.area = area;
        this.clients = clients;
    }

    void request(Instant now, EventSender events) {
        // The first call sends a whole round, so that the first plan knows every clip.
        do {
            events.send(
                    Topic.REQUESTS,
                    Request.newBuilder()
                            .setTime(now)
                            .setArea(area)
                            .setClient(clients.get((int) (sent % clients.size())))
                            .setMethod("GET")
                            .setTarget("/clips/" + ROUND[(int) (sent % ROUND.length)] + ".mp4")
                            .setStatus(200)
                            .setBytes(CLIP_BYTES)
                            .build());
        } while (++sent < ROUND.length);
    }
}
