package io.roundcast.connectors.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Cycle;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The object manifest of 3GPP TS 26.517. It has intervals and no offsets, so the order of the cycle is lost.
 *
 * @param base where the transmitter fetches the objects; without one, each name must bring its own host
 * @param headroom the share of the bitrate to leave free
 * @param updateInterval how often the transmitter should read the manifest again
 * @param keepUpdatedInterval how often it should look for a newer copy of each object
 */
public record ObjectManifest(
        Optional<BaseUrl> base, double headroom, Duration updateInterval, Duration keepUpdatedInterval)
        implements Export {

    @Override
    public String fileName() {
        return "object-manifest.json";
    }

    @Override
    public String contentType() {
        return "application/3gpp-mbs-object-manifest+json";
    }

    @Override
    public String render(Cycle cycle) throws CannotExportException {
        ObjectNode manifest = JsonNodeFactory.instance.objectNode().put("updateInterval", seconds(updateInterval));
        ArrayNode objects = manifest.putArray("objects");
        millisByLocator(cycle)
                .forEach((locator, millis) -> objects.addObject()
                        .put("locator", locator)
                        .put("repetitionInterval", millis)
                        .put("keepUpdatedInterval", seconds(keepUpdatedInterval)));
        return manifest + "\n";
    }

    /** Two names can have one locator, where some requests named the host and others did not. */
    private Map<String, Integer> millisByLocator(Cycle cycle) throws CannotExportException {
        int[] millis = Intervals.millisOf(cycle, headroom);
        Map<String, Integer> located = new LinkedHashMap<>();
        for (int index = 0; index < millis.length; index++) {
            AiredObject object = cycle.getObjects().get(index);
            Optional<String> locator = locate(object.getName());
            if (locator.isPresent()) {
                located.merge(locator.get(), millis[index], Math::min);
            } else if (object.getPinnedGapSlots() != null) {
                throw elsewhere("the pinned object " + object.getName() + " is");
            }
        }
        if (located.isEmpty() && millis.length > 0) {
            throw elsewhere("all the plan's objects are");
        }
        return located;
    }

    private Optional<String> locate(String name) throws CannotExportException {
        if (base.isPresent()) {
            return base.get().locate(name);
        }
        if (name.startsWith("/")) {
            throw new CannotExportException("the manifest needs absolute URLs, and the log names no host; set"
                    + " exports.baseUrl to the site's address, or ask the route with ?baseUrl=https://example.org");
        }
        return Optional.of("https://" + name);
    }

    private static CannotExportException elsewhere(String subject) {
        return new CannotExportException(
                subject + " on another host than the base URL; list the site's host names under 'hosts'");
    }

    private static int seconds(Duration time) {
        return (int) Math.min(Integer.MAX_VALUE, Math.max(1, (time.toMillis() + 999) / 1000));
    }
}
