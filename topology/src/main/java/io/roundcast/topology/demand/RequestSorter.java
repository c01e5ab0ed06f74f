package io.roundcast.topology.demand;

import io.roundcast.schemas.avro.Request;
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
    private final Agents agents;

    RequestSorter(String area, DemandSettings settings, Agents agents) {
        this.agents = agents;
        this.area = area;
        this.settings = settings;
        this.groups = new GroupFinder(settings.groups());
        this.names = new ObjectNames(settings.keepQuery());
    }

    Fetch sort(Request request) {

        Agents.Agent agent = agents.of(request.getUserAgent());
        long visitor = visitorOf(request.getClient(), agent);
        String target = request.getTarget();
        if (target == null || request.getMethod() == null) {
            return leftOut(request, visitor, LeftOut.NO_REQUEST);
        }
        LeftOut reason = agent.robot() ? LeftOut.ROBOT : notDemand(request);
        if (reason != null) {
            return leftOut(request, visitor, reason);
        }
        ObjectNames.Address address = names.parse(target);
        if (address == null) {
            return leftOut(request, visitor, LeftOut.BAD_NAME);
        }
        String host = address.host().isEmpty() ? loggedHost(request) : address.host();
        if (!host.isEmpty() && isOtherSite(host)) {
            return leftOut(request, visitor, LeftOut.OTHER_HOST);
        }
        // Without a list of the site's hosts, the same path on two hosts is two objects.
        String prefix = settings.hosts().isEmpty() ? host : "";
        String object = prefix + address.path();
        return settings.exclude().matches(object)
                ? leftOut(request, visitor, LeftOut.EXCLUDED)
                : demand(request, visitor, object, droppedQueryOf(target, object), !prefix.isEmpty());
    }

    private long visitorOf(String client, Agents.Agent agent) {
        long browser = Fingerprint.of(client) * 31 + agent.hash();
        return browser ^ (long) area.hashCode() << Integer.SIZE;
    }

    private Fetch leftOut(Request request, long visitor, LeftOut reason) {
        return Fetch.leftOut(area, visitor, request.getTime().toEpochMilli(), reason);
    }

    private static @Nullable LeftOut notDemand(Request request) {
        Integer status = request.getStatus();

        if (!"GET".equals(request.getMethod())) {
            return LeftOut.METHOD;
        }
        return status == null || status == 200 || status == 206 || status == 304 ? null : LeftOut.STATUS;
    }

    private Fetch demand(Request request, long visitor, String object, int query, boolean namedWithHost) {
        String header = request.getReferer();
        boolean part = ObjectKinds.isPart(object, settings);
        ObjectNames.Address referer = part && header != null ? names.parse(header) : null;
        Fetch.Origin origin = part ? originOf(referer, namedWithHost) : Fetch.Origin.PAGE;
        if (part && ObjectKinds.isWellKnown(object)) {
            referer = origin == Fetch.Origin.NAMED_PAGE ? referer : null;
            origin = Fetch.Origin.WELL_KNOWN;
        }
        Long bytes = request.getBytes();
        boolean whole = Objects.equals(request.getStatus(), 200) && bytes != null && bytes > 0 && bytes < MOST_BYTES;
        return new Fetch(
                area,
                visitor,
                request.getTime().toEpochMilli(),
                null,
                object,
                origin,
                referer == null ? "" : (namedWithHost ? referer.host() : "") + referer.path(),
                whole ? Objects.requireNonNull(bytes) : 0,
                Objects.equals(request.getStatus(), 206),
                groups.groupOf(request),
                query);
    }

    private Fetch.Origin originOf(ObjectNames.@Nullable Address referer, boolean namedWithHost) {
        if (referer == null) {
            return Fetch.Origin.UNSTATED;
        }
        if (!referer.host().isEmpty() && isOtherSite(referer.host())) {
            return Fetch.Origin.OTHER_SITE;
        }
        if (ObjectKinds.isPart(referer.path(), settings)) {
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

    /** A name that keeps as many parameters as its target has dropped none. */
    private static int droppedQueryOf(String target, String object) {
        int query = target.indexOf('?') + 1;
        if (query == 0 || query == target.length() || parametersOf(target) == parametersOf(object)) {
            return 0;
        }
        return Answers.fingerprintOf(target.substring(query));
    }

    private static int parametersOf(String url) {
        int parameters = 0;
        for (int at = url.indexOf('?'); at >= 0; at = url.indexOf('&', at + 1)) {
            parameters++;
        }
        return parameters;
    }
}
