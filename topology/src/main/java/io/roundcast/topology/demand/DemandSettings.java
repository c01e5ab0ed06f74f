package io.roundcast.topology.demand;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How an area's requests become popularity.
 *
 * @param halfLife the age, in event time, at which a page view counts half
 * @param robots found in the User-Agent of requests that are not demand
 * @param exclude objects that never go on air
 * @param hosts the site's own host names, in lower case; empty where every host is a site of its own
 * @param keepQuery the query parameters that tell objects apart
 * @param partExtensions the file extensions, in lower case, of objects that pages embed
 * @param partWindow how long after a client's last request a part with no Referer still belongs to its page
 * @param mostEntries how many objects and page-to-part links the area remembers
 * @param groups how clients fall into groups, whose demand is also counted apart
 */
public record DemandSettings(
        Duration halfLife,
        Pattern robots,
        NamePatterns exclude,
        Set<String> hosts,
        Set<String> keepQuery,
        Set<String> partExtensions,
        Duration partWindow,
        int mostEntries,
        Groups groups) {

    public static final DemandSettings DEFAULTS = new DemandSettings(
            Duration.ofHours(24),
            Pattern.compile(
                    "(?<!cu)bot|crawl|spider|slurp|monitor|uptime|pingdom|probe|check|scan|feedfetcher|feedbin|https?://",
                    Pattern.CASE_INSENSITIVE),
            new NamePatterns(List.of()),
            Set.of(),
            Set.of(),
            Set.of("avif bmp css eot gif ico jpeg jpg js json mjs otf png svg ttf wasm webp woff woff2 xbm".split(" ")),
            Duration.ofSeconds(15),
            200_000,
            Groups.NONE);

    public DemandSettings {
        if (halfLife.toMillis() <= 0 || partWindow.isNegative() || mostEntries < 1) {
            throw new IllegalArgumentException("halfLife and mostEntries must be positive, partWindow not negative");
        }
        hosts = Set.copyOf(hosts);
        keepQuery = Set.copyOf(keepQuery);
        partExtensions = Set.copyOf(partExtensions);
    }

    public DemandSettings withGroups(Groups others) {
        return new DemandSettings(
                halfLife, robots, exclude, hosts, keepQuery, partExtensions, partWindow, mostEntries, others);
    }
}
