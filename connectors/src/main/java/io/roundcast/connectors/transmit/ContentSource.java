package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;

/** Where objects are read from. */
public abstract sealed class ContentSource permits DocumentRoot, HttpOrigin {
    /**
     * An object that is ready to be read.
     *
     * @param bytes -1 where the length is not known beforehand
     * @param validators what tells later whether it has changed; empty where nothing does
     */
    record Opened(InputStream body, long bytes, String type, Map<String, String> validators) {}

    /**
     * Opens an object, unless the validators show that it is unchanged.
     *
     * @throws IOException in an outage, which says nothing about the object
     */
    final Optional<Opened> open(String name, Map<String, String> validators) throws Unairable, IOException {
        return open(locate(name), validators);
    }

    abstract Optional<Opened> open(Location location, Map<String, String> validators) throws Unairable, IOException;

    /** A reference as a path from the site's root, if it is an absolute URL that this source knows for its own. */
    String withinSite(String reference) {
        return reference;
    }

    static Location locate(String name) throws Unairable {
        Location location = Location.parse(name).orElseThrow(() -> new Unairable("outside"));
        if (location.isHidden()) {
            throw new Unairable("hidden");
        }
        return location;
    }
}
