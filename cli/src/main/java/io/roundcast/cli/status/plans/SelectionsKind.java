package io.roundcast.cli.status.plans;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Selection;
import io.roundcast.topology.carousel.Area;
import java.util.Set;

/** Selections by interest. */
final class SelectionsKind implements PlanKind<Selection> {
    @Override
    public Topic<Selection> topic() {
        return Topic.SELECTIONS;
    }

    @Override
    public void measure(Area area, Selection plan, Readings readings) {
        readings.add("interests.listeners", "The listeners that were considered", plan.getListeners());
        readings.add("interests.items", "The items in the catalog", plan.getItems());
        readings.add(
                "interests.reward.ratio",
                "The reward, as a share of the listeners' weight",
                plan.getWeight() > 0 ? plan.getHeader().getValue() / plan.getWeight() : 0);
    }

    @Override
    public void trim(Selection plan, Excerpt excerpt) {
        excerpt.keepOnly(Set.of("picks"), 40);
    }
}
