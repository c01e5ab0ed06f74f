package io.roundcast.cli.config;

import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.logtopics.LogTopics;
import io.roundcast.schemas.BadInputException;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.demand.DemandSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that can be set.
 *
 * @param data the folder of the embedded broker and of the local state
 * @param followerName what this machine's log positions are kept under; empty for the usual name
 * @param areas the area {@code default} first
 */
public record Configuration(
        Path data,
        HttpSettings http,
        KafkaSettings kafka,
        RegistrySettings registry,
        Optional<String> followerName,
        List<LogSource> logs,
        List<Area> areas,
        TransmitSettings transmit,
        ExportSettings exports) {

    /**
     * Reads the file, if there is one, under the flags.
     *
     * @param flags by the key that each sets, such as {@code http.port}; {@code area.bitrate} sets it in every area
     */
    public static Configuration read(@Nullable Path file, Map<String, Flag> flags, Map<String, String> environment) {
        Setting root = (file == null
                        ? Setting.root("", null, flags, environment)
                        : YamlFile.read(file, flags, environment))
                .allowing(
                        "data",
                        "http",
                        "kafka",
                        "registry",
                        "followerName",
                        "logs",
                        "defaults",
                        "areas",
                        "transmit",
                        "exports");
        Path folder = file == null || file.getParent() == null ? Path.of("") : file.getParent();
        List<Area> areas = areas(root);
        return new Configuration(
                root.get("data").or(Path.of("roundcast-data"), root.get("data").isFlag() ? Path::of : folder::resolve),
                HttpSettings.read(root.get("http")),
                KafkaSettings.read(root.get("kafka")),
                RegistrySettings.read(root.get("registry")),
                root.get("followerName").optional(Quantities::name),
                root.get("logs").elements().stream()
                        .map(log -> log(log, folder, areas))
                        .toList(),
                areas,
                TransmitSettings.read(root.get("transmit"), folder),
                ExportSettings.read(root.get("exports"), folder));
    }

    /** The same, with these logs in place of the file's. */
    public Configuration withLogs(List<LogSource> others) {
        return new Configuration(data, http, kafka, registry, followerName, others, areas, transmit, exports);
    }

    public Area area(String name) {
        return find(areas, name)
                .orElseThrow(() -> new BadInputException(
                        "--area: there is no area '" + name + "'; add it under 'areas' in the file given to --config"));
    }

    private static List<Area> areas(Setting root) {
        Area defaults = AreaReader.read(
                Area.DEFAULT_NAME,
                root.get("defaults"),
                new Area(Area.DEFAULT_NAME, DemandSettings.DEFAULTS, CarouselSettings.DEFAULTS));
        Map<String, Setting> sections = new LinkedHashMap<>(Map.of(Area.DEFAULT_NAME, root.get("defaults")));
        sections.putAll(root.get("areas").entries());
        List<Area> areas = new ArrayList<>();
        sections.forEach((name, section) -> {
            if (!Area.isName(name)) {
                throw section.refuse("an area's name has at most 64 letters, digits, dots, hyphens and underscores");
            }
            Area area = AreaReader.read(name, root.get("area"), AreaReader.read(name, section, defaults));
            AreaReader.check(area, section);
            areas.add(area);
        });
        return List.copyOf(areas);
    }

    private static LogSource log(Setting log, Path folder, List<Area> areas) {
        Setting path = log.isSection()
                ? log.allowing("path", "area", "format", "forwardedFor").get("path")
                : log;
        String area = log.isSection() ? log.get("area").or(Area.DEFAULT_NAME, text -> text) : Area.DEFAULT_NAME;
        if (find(areas, area).isEmpty()) {
            throw log.get("area").refuse("there is no area '" + area + "'; add it under 'areas'");
        }
        return new LogSource(
                path.required(text -> text.equals("-") || LogTopics.isTopic(text)
                        ? text
                        : folder.resolve(text).toString()),
                area,
                log.isSection()
                        ? log.get("format").optional(Quantities::logFormat).orElse(null)
                        : null,
                log.isSection() && log.get("forwardedFor").or(false, Quantities::truth));
    }

    private static Optional<Area> find(List<Area> areas, String name) {
        return areas.stream().filter(area -> area.name().equals(name)).findFirst();
    }
}
