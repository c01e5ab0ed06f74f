package io.roundcast.topology.carousel;

import io.roundcast.topology.pipeline.Plans;
import java.util.List;

/** An area's carousel settings, as the standing plans of other pipelines have changed them. */
final class SteeredSettings {
    private final Area area;
    private final List<Steering> steerings;
    private final Plans plans;
    private CarouselSettings current;

    /** Versions only rise, so their sum changes whenever one does. */
    private long versions = -1;

    SteeredSettings(Area area, List<Steering> all, Plans plans) {
        this.area = area;
        this.steerings =
                all.stream().filter(steering -> steering.appliesTo(area)).toList();
        this.plans = plans;
        this.current = area.carousel();
    }

    /** As of the last refresh, which precedes every review. */
    CarouselSettings current() {
        return current;
    }

    /** Says whether the settings changed. */
    boolean refresh() {
        long sum = 0;
        for (Steering steering : steerings) {
            sum += plans.version(steering.topic());
        }
        if (sum == versions) {
            return false;
        }
        versions = sum;
        CarouselSettings before = current;
        current = area.carousel();
        for (Steering steering : steerings) {
            current = steering.steer(area, current, plans);
        }
        return !current.equals(before);
    }
}
