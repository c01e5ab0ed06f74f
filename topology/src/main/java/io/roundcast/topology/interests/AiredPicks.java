package io.roundcast.topology.interests;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Pick;
import io.roundcast.schemas.avro.Selection;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.carousel.Pins;
import io.roundcast.topology.carousel.Steering;
import io.roundcast.topology.demand.ObjectNames;
import io.roundcast.topology.pipeline.Plans;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Pins an area's picks on its carousel. */
public final class AiredPicks implements Steering {
    @Override
    public Topic<?> topic() {
        return Topic.SELECTIONS;
    }

    @Override
    public boolean appliesTo(Area area) {
        return gapOf(area).isPresent();
    }

    @Override
    public CarouselSettings steer(Area area, CarouselSettings settings, Plans plans) {
        CarouselSettings steered = settings;
        for (Pick pick :
                plans.standing(Topic.SELECTIONS).map(Selection::getPicks).orElse(List.of())) {
            Optional<String> object = Optional.ofNullable(pick.getObject())
                    .flatMap(ObjectNames::named)
                    .filter(name -> !area.demand().exclude().matches(name));
            if (object.isPresent() && pick.getBytes() != null) {
                CarouselSettings more =
                        steered.withPin(object.get(), gapOf(area).orElseThrow(), pick.getBytes());
                // The other half stays with what is asked for.
                steered = Pins.fit(more.withBitrate(Math.max(1, more.bitsPerSecond() / 2))) && Pins.fit(more)
                        ? more
                        : steered;
            }
        }
        return steered;
    }

    private static Optional<Duration> gapOf(Area area) {
        return area.sections().get(InterestSettings.class).flatMap(InterestSettings::gap);
    }
}
