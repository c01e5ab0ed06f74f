package io.roundcast.topology.demand;

import io.roundcast.schemas.avro.Request;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Requests for tests, dated in seconds after one fixed moment. */
public final class Requests {
    public static final Instant START = Instant.parse("2024-05-01T12:00:00Z");

    private Requests() {}

    public static Request get(String client, long second, String target, long bytes) {
        return new Request(START.plusSeconds(second), "default", client, "GET", target, 200, bytes, null, null, null);
    }

    public static Request with(Request request, Consumer<Request> change) {
        change.accept(request);
        return request;
    }

    public static Request referredBy(String referer, Request request) {
        return with(request, it -> it.setReferer(referer));
    }

    public static Request answered(Integer status, Request request) {
        return with(request, it -> it.setStatus(status));
    }

    public static DemandSettings settings(List<String> exclude, Set<String> hosts, int mostEntries) {
        DemandSettings usual = DemandSettings.DEFAULTS;
        return new DemandSettings(
                Duration.ofHours(1),
                usual.robots(),
                new NamePatterns(exclude),
                hosts,
                usual.keepQuery(),
                usual.partExtensions(),
                usual.partWindow(),
                mostEntries,
                Groups.NONE);
    }
}
