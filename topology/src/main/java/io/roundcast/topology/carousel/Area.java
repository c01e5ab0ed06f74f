package io.roundcast.topology.carousel;

import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.pipeline.Sections;
import java.util.regex.Pattern;

/** The unit of planning: one coverage zone, with its demand and its channel. */
public record Area(String name, DemandSettings demand, CarouselSettings carousel, Sections sections) {
    public static final String DEFAULT_NAME = "default";

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    public Area {
        if (!isName(name)) {
            throw new IllegalArgumentException("not an area's name: " + name);
        }
    }

    /** An area that leaves the other pipelines at their defaults. */
    public Area(String name, DemandSettings demand, CarouselSettings carousel) {
        this(name, demand, carousel, Sections.NONE);
    }

    public Area with(java.lang.Record section) {
        return new Area(name, demand, carousel, sections.with(section));
    }

    /** Names stand unescaped in record keys, routes and metric labels. */
    public static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }
}
