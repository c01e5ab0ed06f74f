package io.roundcast.topology.demand;

import io.roundcast.schemas.avro.Request;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides what one request is, from that request alone. Not thread-safe. */
final class RequestSorter {

    /** No real object is a terabyte; the limit keeps sums of sizes far from overflow. */
    private static final long MOST_BYTES = 1L << 40;

    private final String area;
    private final DemandSettings settings;
    private final ObjectNames names;
    private final GroupFinder groups;
    private final Robots robots;

    RequestSorter(String area, DemandSettings settings, Robots robots) {
        this.robots = robots;
        this.area = area;
        this.settings = settings;
        this.groups = new GroupFinder(settings.groups());
        this.names = new ObjectNames(settings.keepQuery());
    }

    Fetch sort(Request request) {

        String target = request.getTarget();
        if (target == null || request.getMethod() == null) {
            return leftOut(request, LeftOut.NO_REQUEST);
        }
        LeftOut reason = notDemand(request);
        if (reason != null) {
            return leftOut(request, reason);
        }
        ObjectNames.Address address = names.parse(target);
        if (address == null) {
            return leftOut(request, LeftOut.BAD_NAME);
        }
        String host = address.host().isEmpty() ? loggedHost(request) : address.host();
        if (!host.isEmpty() && isOtherSite(host)) {
            return leftOut(request, LeftOut.OTHER_HOST);
        }
        // Without a list of the site's hosts, the same path on two hosts is two objects.
        String prefix = settings.hosts().isEmpty() ? host : "";
        String object = prefix + address.path();
        return settings.exclude().matches(object)
                ? leftOut(request, LeftOut.EXCLUDED)
                : demand(request, object, !prefix.isEmpty());
    }

    /** The User-Agent tells apart some of the browsers behind one address. */
    private long visitorOf(Request request) {
        long browser = Fingerprint.of(request.getClient()) * 31 + Objects.hashCode(request.getUserAgent());
        return browser ^ (long) area.hashCode() << Integer.SIZE;
    }

    private Fetch leftOut(Request request, LeftOut reason) {
        return Fetch.leftOut(area, visitorOf(request), request.getTime().toEpochMilli(), reason);
    }

    private @Nullable LeftOut notDemand(Request request) {
        Integer status = request.getStatus();
        if (robots.include(request.getUserAgent())) {
            return LeftOut.ROBOT;
        }
        if (!"GET".equals(request.getMethod())) {
            return LeftOut.METHOD;
        }
        return status == null || status == 200 || status == 206 || status == 304 ? null : LeftOut.STATUS;
    }

    private Fetch demand(Request request, String object, boolean namedWithHost) {
        String header = request.getReferer();
        boolean part = isPart(object);
        ObjectNames.Address referer = part && header != null ? names.parse(header) : null;
        Long bytes = request.getBytes();
        boolean whole = Objects.equals(request.getStatus(), 200) && bytes != null && bytes > 0 && bytes < MOST_BYTES;
        return new Fetch(
                area,
                visitorOf(request),
                request.getTime().toEpochMilli(),
                null,
                object,
                part ? originOf(referer, namedWithHost) : Fetch.Origin.PAGE,
                referer == null ? "" : (namedWithHost ? referer.host() : "") + referer.path(),
                whole ? Objects.requireNonNull(bytes) : 0,
                Objects.equals(request.getStatus(), 206),
                groups.groupOf(request));
    }

    private Fetch.Origin originOf(ObjectNames.@Nullable Address referer, boolean namedWithHost) {
        if (referer == null) {
            return Fetch.Origin.UNSTATED;
        }
        if (!referer.host().isEmpty() && isOtherSite(referer.host())) {
            return Fetch.Origin.OTHER_SITE;
        }
        if (isPart(referer.path())) {
            return Fetch.Origin.OTHER_PART;
        }
        boolean siteIsKnown = namedWithHost || !settings.hosts().isEmpty();
        return !siteIsKnown && referer.path().equals("/") ? Fetch.Origin.FRONT_PAGE : Fetch.Origin.NAMED_PAGE;
    }

    private boolean isOtherSite(String host) {
        return !settings.hosts().isEmpty() && !settings.hosts().contains(host);
    }

    private static String loggedHost(Request request) {
        String logged = request.getHost();
        return logged == null ? "" : Objects.requireNonNullElse(ObjectNames.hostOf(logged), "");
    }

    private boolean isPart(String name) {
        int query = name.indexOf('?');
        int end = query < 0 ? name.length() : query;
        int dot = name.lastIndexOf('.', end);
        return dot > name.lastIndexOf('/', end)
                && settings.partExtensions()
                        .contains(name.substring(dot + 1, end).toLowerCase(Locale.ROOT));
    }
}
