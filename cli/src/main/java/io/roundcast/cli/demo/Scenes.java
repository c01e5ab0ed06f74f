package io.roundcast.cli.demo;

import io.roundcast.cli.status.plans.StandingPlans;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.topology.carousel.Area;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** What plays beside the carousel. */
final class Scenes {
    private static final Duration BEAT = Duration.ofMillis(250);

    private final List<Playing<?>> all = Stream.<Scene<?>>of(
                    new Road(),
                    new SharedLink(),
                    new EdgeCaches(),
                    new Promenade(),
                    new Survey(),
                    new Cloud(),
                    Village.listeners(),
                    Village.phones(),
                    Village.sensors())
            .<Playing<?>>map(Playing::new)
            .toList();
    private Instant nextBeat = Instant.EPOCH;

    /** The text of a configuration file. Nobody listens to the further areas' carousels, so those are seldom reviewed. */
    String configuration() {
        StringBuilder defaults = new StringBuilder("defaults:\n  replan: 2s\n");
        StringBuilder areas = new StringBuilder("areas:\n");
        for (Playing<?> playing : all) {
            Scene<?> scene = playing.scene;
            if (scene.area().equals(Area.DEFAULT_NAME)) {
                defaults.append(scene.settings().indent(2));
            } else {
                areas.append("  " + scene.area() + ":\n    replan: 1m\n"
                        + scene.settings().indent(4));
            }
        }
        return defaults.append(areas).toString();
    }

    /** Returns the scenes' remarks. */
    List<String> advance(Instant now, StandingPlans plans, EventSender events) {
        List<String> remarks = new ArrayList<>();
        if (!now.isBefore(nextBeat)) {
            nextBeat = now.plus(BEAT);
            for (Playing<?> playing : all) {
                remarks.addAll(playing.look(plans));
                playing.scene.advance(now, events);
            }
        }
        return remarks;
    }

    List<String> summary() {
        return all.stream().map(Playing::summary).toList();
    }

    private static final class Playing<T extends SpecificRecord> {
        private final Scene<T> scene;
        private @Nullable T seen;

        Playing(Scene<T> scene) {
            this.scene = scene;
        }

        List<String> look(StandingPlans plans) {
            T latest = plans.latest(scene.topic(), scene.area()).orElse(null);
            if (latest == null || (seen != null && PlanChunks.headerOf(seen).equals(PlanChunks.headerOf(latest)))) {
                return List.of();
            }
            seen = latest;
            return scene.see(latest);
        }

        String summary() {
            return seen == null
                    ? "No plan has come on " + scene.topic().name() + " in area " + scene.area() + " yet"
                    : scene.summary(seen);
        }
    }
}
