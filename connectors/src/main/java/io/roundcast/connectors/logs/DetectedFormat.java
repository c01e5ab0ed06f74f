package io.roundcast.connectors.logs;

import io.roundcast.schemas.avro.Request;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes each line for what its first bytes and the header above it show, which costs a few comparisons. A line's result
 * depends on nothing else, so a follower that resumes with the header reads what it would have read without stopping.
 */
final class DetectedFormat extends TrimmedFormat {
    private static final Pattern DIRECTIVE = Pattern.compile("#([A-Za-z][A-Za-z-]{0,31}):");
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private static final Pattern W3C_ROW = Pattern.compile("(?:\\d{4}-\\d\\d-\\d\\d|\\d\\d:\\d\\d:\\d\\d)[ \\t]");
    private static final Pattern TARGET_IN_A_ROW = Pattern.compile("[\\t,;|] ?\"?(?:/|https?://)");

    /** What IIS logs unless it is told otherwise. Its rows are known by their shape where their header has been cut off. */
    private static final String IIS_FIELDS = "date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip"
            + " cs(User-Agent) cs(Referer) sc-status sc-substatus sc-win32-status time-taken";

    private static final Pattern IIS_ROW =
            Pattern.compile("[\\d-]{10} [\\d:]{8} \\S++ [A-Z]++ /\\S*+ \\S++ \\d++(?: \\S++){4} \\d{3}(?: \\d++){3}");

    private final CommonLogFormat common;
    private final NamedFields fields;
    private @Nullable ProxyLines proxies;
    private @Nullable JsonLines json;
    private @Nullable Table iis;
    private @Nullable Table table;
    private String headerLine = "";
    private String date = "";
    private String header = "";

    DetectedFormat(boolean forwardedFor) {
        common = new CommonLogFormat(forwardedFor);
        fields = new NamedFields(forwardedFor);
    }

    @Override
    public String header() {
        return header;
    }

    @Override
    @Nullable
    Request read(byte[] line, int start, int end) throws UnreadableLineException {
        if (line[start] == '#' && readDirective(text(line, start, end))) {
            return null;
        }
        UnreadableLineException asRow = null;
        if (table != null) {
            try {
                return table.read(text(line, start, end), date, fields);
            } catch (UnreadableLineException fault) {
                asRow = fault;
            }
        }
        try {
            return readByShape(line, FieldText.skipSpaces(line, start, end), end);
        } catch (UnreadableLineException fault) {
            String text = text(line, start, end);
            for (VendorPattern vendor : VendorPattern.ALL) {
                Matcher match = vendor.pattern().matcher(text);
                if (match.lookingAt()) {
                    return vendor.givesRequests() ? readGroups(vendor, match) : null;
                }
            }
            if (line[start] != '{' && readHeader(text)) {
                return null;
            }
            if (IIS_ROW.matcher(text).matches()) {
                iis = iis == null ? Table.ofFields(IIS_FIELDS) : iis;
                return iis.read(text, date, fields);
            }
            throw asRow != null ? asRow : explained(fault, text);
        }
    }

    private @Nullable Request readByShape(byte[] line, int start, int end) throws UnreadableLineException {
        if (line[start] == '{') {
            fields.clear();
            return readJson(text(line, start, end));
        }
        boolean squid = ProxyLines.isSquid(line, start, end);
        if (squid || ProxyLines.isLoadBalancer(line, start, end)) {
            proxies = proxies == null ? new ProxyLines() : proxies;
            String text = text(line, start, end);
            return squid ? proxies.readSquid(text) : proxies.readLoadBalancer(text);
        }
        return common.read(line, start, end);
    }

    private @Nullable Request readGroups(VendorPattern vendor, Matcher match) throws UnreadableLineException {
        fields.clear();
        String object = vendor.putGroups(match, fields);
        return object == null ? fields.toRequest() : readJson(object);
    }

    private @Nullable Request readJson(String object) throws UnreadableLineException {
        json = json == null ? new JsonLines(fields) : json;
        return json.read(object);
    }

    private boolean readDirective(String line) throws UnreadableLineException {
        Matcher directive = DIRECTIVE.matcher(line);
        if (!directive.lookingAt()) {
            return false;
        }
        String value = line.substring(directive.end());
        if (directive.group(1).equalsIgnoreCase("Fields")) {
            // If the names are refused, the lines below must not be read by the earlier ones.
            use(null, "");
            use(Table.ofFields(value), line);
        } else if (directive.group(1).equalsIgnoreCase("Date")) {
            Matcher day = DAY.matcher(value);
            date = day.find() ? day.group() : "";
            use(table, headerLine);
        }
        return true;
    }

    private boolean readHeader(String line) throws UnreadableLineException {
        Table below = Table.ofHeader(line);
        if (below != null) {
            use(below, line);
        }
        return below != null;
    }

    private void use(@Nullable Table columns, String line) {
        table = columns;
        headerLine = line;
        header = date.isEmpty() ? line : "#Date: " + date + "\n" + line;
    }

    private static UnreadableLineException explained(UnreadableLineException fault, String line) {
        if (!fault.reason().equals(CommonLogFormat.NO_TIME)) {
            return fault;
        }
        if (line.equals("[") || line.startsWith("[{")) {
            return new UnreadableLineException("this is a JSON array; make it one object a line with jq -c '.[]'");
        }
        boolean row = W3C_ROW.matcher(line).lookingAt()
                || (line.indexOf('/') >= 0 && TARGET_IN_A_ROW.matcher(line).find());
        return row ? new UnreadableLineException(NotALog.NO_HEADER) : fault;
    }
}
