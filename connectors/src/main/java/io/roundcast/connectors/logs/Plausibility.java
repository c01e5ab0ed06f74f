package io.roundcast.connectors.logs;

import io.roundcast.schemas.avro.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tallies the requests of one log, to find results that show that it was misread or lacks a field. */
public final class Plausibility {
    /** What cannot be right. Its text names the field and the remedy, and never quotes the log. */
    public enum Doubt {
        NO_REQUESTS(
                "no line is readable, so nothing is counted; check that this is an access log, and " + Remedy.FORMAT),
        NO_TARGETS("the field 'target' is missing or is no path or URL in nearly all requests, so they are left out;"
                + " log the request line or $request_uri, or " + Remedy.FORMAT),
        NO_SIZES("the field 'bytes' is missing or 0 in nearly all requests, so their pages have no size to plan with;"
                + " log $body_bytes_sent, %b or sc-bytes, or " + Remedy.FORMAT),
        NO_GETS("the field 'method' is never GET, so every request is left out; check that the log is a web site's, or "
                + Remedy.FORMAT),
        NO_SUCCESSES("the field 'status' is never 200, 206 or 304 for a GET, so every request is left out; name the log"
                + " of the server that answers, and not of one that redirects, or " + Remedy.FORMAT),
        NO_CLIENTS("the field 'client' is missing, so all requests count as one visitor's; log $remote_addr, %h or"
                + " c-ip, or " + Remedy.FORMAT),
        ONE_CLIENT("the field 'client' is the same in all requests, so they count as one visitor's; behind a proxy, log"
                + " X-Forwarded-For and give --forwarded-for (forwardedFor in the configuration)"),
        CLIENTS_ARE_TIMES("the field 'client' holds a date, a time or a separator, so visitors are not told apart; "
                + Remedy.FORMAT + ", with any prefix that the lines have"),
        EARLY_TIMES("the field 'time' is before 1990, so it may be a duration or another number; " + Remedy.FORMAT);

        private final String text;

        Doubt(String text) {
            this.text = text;
        }

        public String text() {
            return text;
        }
    }

    private static final class Remedy {
        static final String FORMAT = "give the log's format string with --log-format";

        private Remedy() {}
    }

    /** Fewer requests may well be one visitor's, unless they come from several browsers. */
    private static final int MIN_REQUESTS_OF_ONE_CLIENT = 50;

    private static final int MIN_AGENTS_OF_ONE_CLIENT = 4;

    /** Matching every client against a pattern would slow the reading down. */
    private static final int MAX_MATCHED_CLIENTS = 200;

    private static final Instant EARLIEST = Instant.parse("1990-01-01T00:00:00Z");
    private static final Pattern TIME_OR_SEPARATOR = Pattern.compile("\\[?(?:\\d{4}[-/]\\d\\d[-/]\\d\\d.*"
            + "|\\d\\d?[-/](?:\\d\\d?|\\p{L}{3,9})[-/]\\d{2,4}.*|\\d\\d?\\.\\d\\d?\\.\\d{4}.*|\\d\\d?:\\d\\d(?::\\d\\d[.,]?\\d*)?"
            + "|1\\d{9}\\.\\d+|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|[|:>])");

    private final Set<String> agents = new HashSet<>();
    private String firstClient = "";
    private boolean severalClients;
    private long unreadable;
    private long requests;
    private long early;
    private long timesAsClients;
    private long withTarget;
    private long gets;
    private long successes;
    private long wholeAnswers;
    private long withSize;

    public void addUnreadable() {
        unreadable++;
    }

    public void add(Request request) {
        requests++;
        early += request.getTime().isBefore(EARLIEST) ? 1 : 0;
        addClient(request);
        String target = request.getTarget();
        if (target == null || !(target.startsWith("/") || target.regionMatches(true, 0, "http", 0, 4))) {
            return;
        }
        withTarget++;
        if (!"GET".equals(request.getMethod())) {
            return;
        }
        gets++;
        Integer status = request.getStatus();
        Long bytes = request.getBytes();
        if (status == null || status == 200) {
            successes++;
            wholeAnswers++;
            withSize += bytes != null && bytes > 0 ? 1 : 0;
        } else if (status == 206 || status == 304) {
            successes++;
        }
    }

    public long lines() {
        return requests + unreadable;
    }

    public List<Doubt> doubts() {
        if (requests == 0) {
            return unreadable == 0 ? List.of() : List.of(Doubt.NO_REQUESTS);
        }
        List<Doubt> doubts = new ArrayList<>();
        if (isRare(withTarget, requests)) {
            doubts.add(Doubt.NO_TARGETS);
        } else if (successes == 0) {
            doubts.add(gets == 0 ? Doubt.NO_GETS : Doubt.NO_SUCCESSES);
        } else if (isRare(withSize, wholeAnswers)) {
            doubts.add(Doubt.NO_SIZES);
        }
        if (2 * timesAsClients > Math.min(requests, MAX_MATCHED_CLIENTS)) {
            doubts.add(Doubt.CLIENTS_ARE_TIMES);
        } else if (!severalClients && firstClient.equals("-")) {
            doubts.add(Doubt.NO_CLIENTS);
        } else if (!severalClients
                && (requests >= MIN_REQUESTS_OF_ONE_CLIENT || agents.size() >= MIN_AGENTS_OF_ONE_CLIENT)) {
            doubts.add(Doubt.ONE_CLIENT);
        }
        if (2 * early > requests) {
            doubts.add(Doubt.EARLY_TIMES);
        }
        return doubts;
    }

    private void addClient(Request request) {
        String client = request.getClient();
        if (requests <= MAX_MATCHED_CLIENTS && TIME_OR_SEPARATOR.matcher(client).matches()) {
            timesAsClients++;
        }
        firstClient = requests == 1 ? client : firstClient;
        severalClients = severalClients || !client.equals(firstClient);
        String agent = request.getUserAgent();
        if (!severalClients && agent != null && agents.size() < MIN_AGENTS_OF_ONE_CLIENT) {
            agents.add(agent);
        }
    }

    private static boolean isRare(long some, long all) {
        return 20 * some < all;
    }
}
