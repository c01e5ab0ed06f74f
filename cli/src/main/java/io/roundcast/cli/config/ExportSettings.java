package io.roundcast.cli.config;

import io.roundcast.connectors.export.BaseUrl;
import io.roundcast.connectors.export.CycleCsv;
import io.roundcast.connectors.export.Export;
import io.roundcast.connectors.export.ObjectManifest;
import io.roundcast.connectors.export.ObjectsCsv;
import io.roundcast.topology.carousel.Area;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The files that the service keeps current for other transmitters, and for caches.
 *
 * @param folder empty where the exports are only served over HTTP
 * @param headroom the share of the bitrate that repetition intervals leave free
 */
public record ExportSettings(
        Optional<Path> folder,
        Optional<BaseUrl> baseUrl,
        double headroom,
        Duration updateInterval,
        Duration keepUpdatedInterval) {

    static ExportSettings read(Setting exports, Path folder) {
        exports.allowing("folder", "baseUrl", "headroom", "updateInterval", "keepUpdatedInterval");
        return new ExportSettings(
                exports.get("folder").optional(folder::resolve),
                exports.get("baseUrl").optional(BaseUrl::parse),
                exports.get("headroom").or(0.05, text -> Quantities.share(text, 0.001, 0.9)),
                exports.get("updateInterval").or(Duration.ofSeconds(10), Quantities::duration),
                exports.get("keepUpdatedInterval").or(Duration.ofMinutes(1), Quantities::duration));
    }

    public ExportSettings withBaseUrl(BaseUrl other) {
        return new ExportSettings(folder, Optional.of(other), headroom, updateInterval, keepUpdatedInterval);
    }

    /** With no base URL, the first of the area's {@code hosts} in alphabetical order stands in. */
    public Optional<BaseUrl> baseUrlOf(Area area) {
        return baseUrl.or(() -> area.demand().hosts().stream()
                .min(Comparator.naturalOrder())
                .map(host -> BaseUrl.parse("https://" + host)));
    }

    public List<Export> exportsOf(Area area) {
        return List.of(
                new ObjectManifest(baseUrlOf(area), headroom, updateInterval, keepUpdatedInterval),
                new ObjectsCsv(headroom),
                new CycleCsv());
    }
}
