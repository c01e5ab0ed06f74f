package io.roundcast.perf.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.cli.config.Quantities;
import io.roundcast.connectors.flute.Location;
import io.roundcast.connectors.usage.ResourceColumn;
import io.roundcast.topology.demand.ObjectNames;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The short texts: names of objects, and the quantities and columns that flags give. */
final class NamesTarget implements Target {
    private static final List<Consumer<String>> QUANTITIES = List.of(
            Quantities::duration,
            Quantities::bitsPerSecond,
            Quantities::bytes,
            Quantities::storage,
            Quantities::port,
            text -> Quantities.share(text, 0, 1),
            ResourceColumn::parse);

    @Override
    public void read(byte[] input) {
        String text = new String(input, UTF_8);
        ObjectNames.named(text).ifPresent(NamesTarget::checkName);
        Location.parse(text).ifPresent(NamesTarget::checkLocation);
        for (Consumer<String> quantity : QUANTITIES) {
            try {
                quantity.accept(text);
            } catch (IllegalArgumentException refusal) {
                if (!String.valueOf(refusal.getMessage()).startsWith("expected ")) {
                    throw refusal;
                }
            }
        }
    }

    @Override
    public List<byte[]> seeds(Path examples) {
        return Stream.of(
                        "/a/./b/../%7Ec d;s=1?p=2&q#f",
                        "News.example:80/\\xC3\\xB8/", "[::1]/a%2Fb", "1.5Mbps", "12MiB", "2e-1%", "link=sent*8")
                .map(seed -> seed.getBytes(UTF_8))
                .toList();
    }

    private static void checkName(String name) {
        if (!name.matches("[!-~]+") || name.replaceFirst("\\?.*", "").matches(".*/\\.\\.?(/.*)?")) {
            throw new AssertionError("the name is not plain ASCII without dot segments: " + name);
        }
    }

    private static void checkLocation(Location location) {
        if (Stream.concat(Stream.of(location.host()), location.segments().stream())
                .anyMatch(part -> part.equals("..") || part.contains("/") || part.contains("\\"))) {
            throw new AssertionError("the name leads out of its folder: " + location);
        }
    }
}
