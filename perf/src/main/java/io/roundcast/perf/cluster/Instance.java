package io.roundcast.perf.cluster;

import java.nio.file.Path;
import java.util.Optional;

/** One process of {@code run}, with its routes and its data folder, and the clock and disk of its own that the layout gives it. */
public record Instance(Child process, Http routes, Path data, Optional<Clock> clock, Optional<Disk> disk) {
    public boolean isReady() throws InterruptedException {
        return routes.get("/health/ready").isOk();
    }

    public Metrics metrics() throws InterruptedException {
        Http.Answer answer = routes.get("/metrics");
        Violation.unless(answer.isOk(), this + " gives no metrics: " + answer);
        return new Metrics(answer.body());
    }

    @Override
    public String toString() {
        return process.toString();
    }
}
