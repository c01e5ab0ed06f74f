package io.roundcast.topology.carousel;

import io.roundcast.topology.demand.DemandSettings;
import java.util.regex.Pattern;

/** The unit of planning: one coverage zone, with its demand and its channel. */
public record Area(String name, DemandSettings demand, CarouselSettings carousel) {
    public static final String DEFAULT_NAME = "default";

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    public Area {
        if (!isName(name)) {
            throw new IllegalArgumentException("not an area's name: " + name);
        }
    }

    /** Names stand unescaped in record keys, routes and metric labels. */
    public static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }
}
