package io.roundcast.topology.admission;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.ResourceLoad;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.carousel.Steering;
import io.roundcast.topology.pipeline.Plans;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives an area's carousel the bitrate that its admitted tasks leave. */
public final class LeftoverBitrate implements Steering {
    /** The bitrate moves in steps of this share of the link: down at once, and up by two or more. */
    private static final double STEP = 0.02;

    /** Null where the carousel has a bitrate of its own. */
    static @Nullable Long of(AdmissionSettings settings, List<ResourceLoad> loads, @Nullable Long standing) {
        ResourceLoad link = loads.stream()
                .filter(load -> settings.carousel().equals(Optional.of(load.getResource())))
                .findFirst()
                .orElse(null);
        if (link == null) {
            return null;
        }
        if (link.getPeakLoad() <= 0) {
            return settings.mostBitsPerSecond();
        }
        double step = STEP * (double) settings.mostBitsPerSecond();
        long left = settings.leastBitsPerSecond() + (long) (Math.floor(Math.max(0, link.getHeadroom()) / step) * step);
        return standing != null && left >= standing && (double) (left - standing) < 1.5 * step ? standing : left;
    }

    @Override
    public Topic<?> topic() {
        return Topic.ADMISSIONS;
    }

    @Override
    public boolean appliesTo(Area area) {
        return AdmissionSettings.of(area).carousel().isPresent();
    }

    /** A plan made under other settings may name any rate, until the review that follows a restart. */
    @Override
    public CarouselSettings steer(Area area, CarouselSettings carousel, Plans plans) {
        AdmissionSettings settings = AdmissionSettings.of(area);
        long left = plans.standing(Topic.ADMISSIONS)
                .map(AdmissionDecisions::getCarouselBitsPerSecond)
                .orElse(Long.MAX_VALUE);
        return carousel.withBitrate(
                Math.max(settings.leastBitsPerSecond(), Math.min(settings.mostBitsPerSecond(), left)));
    }
}
