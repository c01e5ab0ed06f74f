package io.roundcast.connectors.export;

import io.roundcast.schemas.avro.Holding;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of one cache, in the order in which they are written: room is made before it is filled. */
public enum CacheExport {
    /** A line for each object that has left lately, and is not held now. */
    EVICT("evict.txt"),
    /** A line for each object to hold, the most valuable first. */
    PREFETCH("prefetch.txt"),
    /** The same objects, with their sizes and their ranges of coded symbols. */
    HOLDINGS("holdings.csv");

    private final String fileName;

    CacheExport(String fileName) {
        this.fileName = fileName;
    }

    public static Optional<CacheExport> named(String fileName) {
        return Arrays.stream(values())
                .filter(export -> export.fileName.equals(fileName))
                .findFirst();
    }

    public String fileName() {
        return fileName;
    }

    public String contentType() {
        return this == HOLDINGS ? Csv.CONTENT_TYPE : "text/plain; charset=utf-8";
    }

    /** A cache that the lists do not know holds nothing. */
    public String render(CacheLists lists, String cache, Optional<BaseUrl> base) {
        return switch (this) {
            case EVICT -> {
                Set<String> lines = linesOf(lists.departed(cache), base);
                // Two names can have one URL, where some requests named the host and others did not.
                lines.removeAll(heldLines(lists, cache, base));
                yield text(lines);
            }
            case PREFETCH -> text(heldLines(lists, cache, base));
            case HOLDINGS -> table(lists, cache, base);
        };
    }

    private static Set<String> heldLines(CacheLists lists, String cache, Optional<BaseUrl> base) {
        return linesOf(lists.holdings(cache).stream().map(lists::nameOf), base);
    }

    private static Set<String> linesOf(Stream<String> names, Optional<BaseUrl> base) {
        return names.flatMap(name -> ListLine.of(name, base).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static String text(Set<String> lines) {
        return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    private static String table(CacheLists lists, String cache, Optional<BaseUrl> base) {
        Csv csv = new Csv("name", "locator", "bytes", "first_symbol", "symbols");
        for (Holding holding : lists.holdings(cache)) {
            csv.row(
                    Csv.text(holding.getObject()),
                    ListLine.of(lists.nameOf(holding), base).map(Csv::text).orElse(""),
                    holding.getBytes(),
                    Objects.toString(holding.getFirstSymbol(), ""),
                    Objects.toString(holding.getSymbols(), ""));
        }
        return csv.toString();
    }
}
