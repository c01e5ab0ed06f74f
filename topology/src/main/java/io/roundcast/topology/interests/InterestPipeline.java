package io.roundcast.topology.interests;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CatalogItem;
import io.roundcast.schemas.avro.InterestEvent;
import io.roundcast.schemas.avro.ListenerInterests;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.ObjectNames;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.FactKind;
import io.roundcast.topology.facts.FactPipeline;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.facts.Planning;
import io.roundcast.topology.facts.RegisterPlanning;
import io.roundcast.topology.facts.Source;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.util.List;
import java.util.Optional;

/** Publishes selections, in the areas that configure them. */
public final class InterestPipeline implements FactPipeline {
    static final FactKind<ListenerInterests> LISTENER = new FactKind<>("listener", ListenerInterests.class);
    static final FactKind<CatalogItem> ITEM = new FactKind<>("item", CatalogItem.class);

    private static final long MOST_BYTES = 1L << 40;

    @Override
    public String name() {
        return "interests";
    }

    @Override
    public List<Source<?>> sources() {
        return List.of(new Source<>(Topic.INTERESTS, InterestPipeline::read));
    }

    @Override
    public Optional<Planning> open(Desk desk) {
        return desk.area()
                .sections()
                .get(InterestSettings.class)
                .map(settings -> new RegisterPlanning<>(
                        desk, Topic.SELECTIONS, settings.period(), new InterestReviewer(desk.shelf(), settings)));
    }

    private static void read(InterestEvent event, Area area, Statements facts) throws Rejection {
        InterestSettings settings = Fields.section(area, InterestSettings.class, "interests");
        Fields.exactlyOne("the event", event, "listener", "item", "removeListener", "removeItem");
        ListenerInterests listener = event.getListener();
        if (listener != null) {
            checkPlace("listener.at", listener.getAt(), settings);
            Fields.positive("listener.weight", listener.getWeight());
            facts.state(LISTENER, Fields.id("listener.id", listener.getId()), listener);
        }
        CatalogItem item = event.getItem();
        if (item != null) {
            checkPlace("item.at", item.getAt(), settings);
            checkObject(item);
            facts.state(ITEM, Fields.id("item.id", item.getId()), item);
        }
        if (event.getRemoveListener() != null) {
            facts.withdraw(LISTENER, Fields.id("removeListener", event.getRemoveListener()));
        }
        if (event.getRemoveItem() != null) {
            facts.withdraw(ITEM, Fields.id("removeItem", event.getRemoveItem()));
        }
    }

    private static void checkPlace(String field, List<Double> at, InterestSettings settings) throws Rejection {
        if (at.size() != settings.dimensions()) {
            throw Fields.refusal(
                    field,
                    "has " + at.size() + " coordinates, but 'interests.dimensions' is " + settings.dimensions()
                            + "; mend either");
        }
        if (!at.stream().allMatch(axis -> Math.abs(axis) <= 1e12)) {
            throw Fields.refusal(field, "must hold numbers from -1e12 to 1e12");
        }
    }

    private static void checkObject(CatalogItem item) throws Rejection {
        if (item.getObject() == null) {
            return;
        }
        if (ObjectNames.named(Fields.text("item.object", item.getObject())).isEmpty()) {
            throw Fields.refusal("item.object", "must be an object's name, such as /news/a.html or example.org/a.html");
        }
        if (item.getBytes() == null || item.getBytes() < 1 || item.getBytes() > MOST_BYTES) {
            throw Fields.refusal("item.bytes", "give the object's size, from 1 to " + MOST_BYTES);
        }
    }
}
